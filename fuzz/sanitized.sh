#!/usr/bin/env bash
# Builds the core under the address and undefined-behaviour sanitizers, then fuzzes each target.
# Usage: fuzz/sanitized.sh [SECONDS for each target]. Needs Linux and GCC.
set -euo pipefail
cd "$(dirname "$0")/.."

site=build/sanitized
pip install --quiet --upgrade --no-deps --target "$site" . \
  --config-settings=cmake.define.PROPORTIO_SANITIZE=ON --config-settings=install.strip=false

# Python itself is not instrumented, so the runtimes have to be loaded before it.
runtimes="$(g++ -print-file-name=libasan.so) $(g++ -print-file-name=libstdc++.so)"
for target in $(python -c "from fuzz.targets import TARGETS; print(*TARGETS)"); do
  PYTHONPATH=$site PYTHONMALLOC=malloc LD_PRELOAD=$runtimes ASAN_OPTIONS=detect_leaks=0 \
    python -m fuzz "$target" --seconds "${1:-60}"
done
