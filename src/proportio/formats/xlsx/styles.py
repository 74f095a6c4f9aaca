"""Shading. A cell has a style by its number, so a shaded cell gets a shaded copy of its own."""

from copy import deepcopy
from xml.etree.ElementTree import Element, SubElement, tostring

from proportio.display.shades import SHADES
from proportio.formats.xlsx.archive import MAIN, Archive, child

_STYLES_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"
_LEAST = (
    f'<styleSheet xmlns="{MAIN}"><fonts><font/></fonts><fills>'
    '<fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    "<borders><border/></borders><cellXfs><xf/></cellXfs></styleSheet>"
)
_NO_FILL = "0"


class Styles:
    def __init__(self, archive: Archive, book: str) -> None:
        path = archive.first_related(book, "styles")
        if path is None:
            path, _ = archive.add(book, "styles", "xl/styles{}.xml", _STYLES_TYPE)
            archive.write(path, _LEAST.encode())
        self._archive, self._path, self._root = archive, path, archive.xml(path)
        self._fills, self._styles = child(self._root, "fills"), child(self._root, "cellXfs")
        colours = {f"FF{shade.colour}" for shade in SHADES}
        self._ours = {
            colour: str(number)
            for number, fill in enumerate(self._fills)
            for ink in fill.iter("fgColor")
            if (colour := ink.get("rgb")) in colours
        }
        self._numbers = {_key(style): str(n) for n, style in reversed([*enumerate(self._styles)])}
        self._made: dict[tuple[str, str | None, bool], str] = {}

    def is_shaded(self, number: str) -> bool:
        """Whether by us."""
        return self._fill_of(number) in self._ours.values()

    def is_filled(self, number: str) -> bool:
        """Whether by the user."""
        return self._fill_of(number) != _NO_FILL and not self.is_shaded(number)

    def restyled(self, number: str, colour: str | None, *, quoted: bool = False) -> str:
        """That style with our shading in `colour`, or without it. A `quoted` cell stays text."""
        if (number, colour, quoted) not in self._made:
            style = deepcopy(self._styles[int(number)])
            if colour or self.is_shaded(number):
                style.set("fillId", self._fill(colour) if colour else _NO_FILL)
                style.set("applyFill", "1")
            if quoted:
                style.set("quotePrefix", "1")
            if _key(style) not in self._numbers:
                self._numbers[_key(style)] = _append(self._styles, style)
            self._made[number, colour, quoted] = self._numbers[_key(style)]
        return self._made[number, colour, quoted]

    def save(self) -> None:
        self._archive.write(self._path, self._root)

    def _fill_of(self, number: str) -> str:
        return self._styles[int(number)].get("fillId", _NO_FILL)

    def _fill(self, colour: str) -> str:
        if (opaque := f"FF{colour}") not in self._ours:
            fill = Element("fill")
            SubElement(SubElement(fill, "patternFill", patternType="solid"), "fgColor", rgb=opaque)
            self._ours[opaque] = _append(self._fills, fill)
        return self._ours[opaque]


def _append(listing: Element, item: Element) -> str:
    listing.append(item)
    listing.set("count", str(len(listing)))
    return str(len(listing) - 1)


def _key(style: Element) -> tuple[object, ...]:
    return *sorted(style.items()), *map(tostring, style)
