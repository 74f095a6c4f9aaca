"""Many queries: answered in chunks, in order, on several threads, with flat memory."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeVar

from proportio.errors import BudgetError, InputError, LexiconError, ProportioError

Q = TypeVar("Q")
R = TypeVar("R")

CHUNK = 256


class Failure(list[R]):
    """What a batch yields for a bad query: no answers, and the reason."""

    def __init__(self, error: ProportioError) -> None:
        self.error = error

    def __repr__(self) -> str:
        return f"Failure({self.error!r})"


def stream(
    answer: Callable[[list[Q]], list[list[R]]], queries: Iterable[Q], threads: int = 1
) -> Iterator[list[R]]:
    """Map `answer` over chunks of `queries`. A bad query fails alone."""
    if threads < 1:
        raise InputError(f"threads must be at least 1, not {threads}")
    if isinstance(queries, str):
        raise InputError("a batch takes a list of queries, not one string")

    def guarded(chunk: list[Q]) -> list[list[R]]:
        try:
            return answer(chunk)
        except LexiconError:
            raise  # the model is at fault, not the query
        except (InputError, BudgetError) as error:
            if len(chunk) == 1:
                return [Failure(error)]
            half = len(chunk) // 2
            return guarded(chunk[:half]) + guarded(chunk[half:])

    pending = iter(queries)
    chunks = iter(lambda: list(islice(pending, CHUNK)), [])
    done = map(guarded, chunks) if threads == 1 else _in_parallel(guarded, chunks, threads)
    return chain.from_iterable(done)


def _in_parallel(work: Callable[[Q], R], items: Iterator[Q], threads: int) -> Iterator[R]:
    # Executor.map would read all of its input first.
    from concurrent.futures import Future, ThreadPoolExecutor

    pool = ThreadPoolExecutor(threads)
    running: deque[Future[R]] = deque()
    try:
        for item in items:
            running.append(pool.submit(work, item))
            if len(running) > 2 * threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
