"""The settings of the papers' method. families.py holds its search."""

from dataclasses import dataclass

from proportio.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Classic:
    """The papers' method, with their settings. None lifts a bound."""

    families: int | None = 150
    max_degree: int | None = 3
    seed: int = 0

    def __post_init__(self) -> None:
        for name, bound in [("families", self.families), ("max_degree", self.max_degree)]:
            if bound is not None and bound < 1:
                raise InputError(f"{name} must be at least 1, not {bound}")
