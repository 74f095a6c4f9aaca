"""Best-first sequences that are only computed as far as they are read."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Ranked(Generic[T]):
    """An iterator whose items can be asked for by rank, any number of times."""

    def __init__(self, items: Iterable[T]) -> None:
        self._rest = iter(items)
        self._seen: list[T] = []

    def get(self, rank: int) -> T | None:
        while len(self._seen) <= rank:
            if (item := next(self._rest, None)) is None:
                return None
            self._seen.append(item)
        return self._seen[rank]


def best_combinations(
    sources: Sequence[Iterable[T]], cost: Callable[[list[T]], Any]
) -> Iterator[list[T]]:
    """One item of each source, by `cost`, which must not fall as a source goes on."""
    ranked = list(map(Ranked, sources))
    heap: list[tuple[Any, int, tuple[int, ...], int, list[T]]] = []

    def offer(ranks: tuple[int, ...], first_free: int) -> None:
        items = [
            item for each, r in zip(ranked, ranks, strict=True) if (item := each.get(r)) is not None
        ]
        if len(items) == len(ranks):
            heappush(heap, (cost(items), sum(ranks), ranks, first_free, items))

    offer((0,) * len(ranked), 0)
    while heap:
        _, _, ranks, first_free, items = heappop(heap)
        yield items
        # Never going back to an earlier source reaches each combination once.
        for n in range(first_free, len(ranks)):
            offer((*ranks[:n], ranks[n] + 1, *ranks[n + 1 :]), n)
