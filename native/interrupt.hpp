// Lets Ctrl-C stop a long loop, with or without the GIL, while the core knows nothing of Python.
#pragma once

#include <chrono>

namespace proportio {

// Throws if a signal is pending. The module sets it.
inline void (*check_signals)() = [] {};

// Call from every long loop; it costs a clock reading, so not from the innermost one.
inline void poll_interrupt() {
  using Clock = std::chrono::steady_clock;
  thread_local Clock::time_point next;
  const auto now = Clock::now();
  if (now < next) return;
  next = now + std::chrono::milliseconds(100);
  check_signals();
}

}  // namespace proportio
