"""Our paragraph in the comment of a cell. It is also what tells a guess from a fact."""

import re
from collections.abc import Mapping, Set
from itertools import count
from xml.etree.ElementTree import Element, SubElement

from proportio.formats.tables.grid import Change, Position, reference
from proportio.formats.xlsx.archive import (
    MAIN,
    RELATIONS,
    Archive,
    add_text,
    child,
    relation_id,
    text_in,
)
from proportio.formats.xlsx.references import span_of

_AUTHOR = "proportio"
_TO_ACCEPT = "To accept it, delete this comment or type another form."
_UNCHANGED = "The cell has not been changed."
_GUESS = re.compile(r"proportio guess: ([^\r\n]*)")
_PARAGRAPH = re.compile(
    rf"(?:\r?\n){{0,2}}proportio (?:guess|remark): .*?(?:{_TO_ACCEPT}|{_UNCHANGED}|\Z)", re.S
)

_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.comments+xml"
_DRAWING_TYPE = "application/vnd.openxmlformats-officedocument.vmlDrawing"
_AFTER_DRAWING = (
    "legacyDrawingHF drawingHF picture oleObjects controls webPublishItems tableParts extLst"
)

# Excel shows a comment only if a drawing in VML has a box for it.
_VML = (
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"'
)
_DRAWING = (
    f'<xml {_VML}><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="1"/></o:shapelayout>'
    '<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" '
    'path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/>'
    '<v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype></xml>'
)
_BOX = (
    '<v:shape {namespaces} id="_x0000_s{id}" type="#_x0000_t202" fillcolor="#ffffe1" '
    'style="position:absolute;width:300pt;height:130pt;visibility:hidden"><v:textbox/>'
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>'
    "<x:AutoFill>False</x:AutoFill><x:Row>{row}</x:Row><x:Column>{column}</x:Column>"
    "</x:ClientData></v:shape>"
)
_SHAPE_END = re.compile(r"(?<=:shape>)")
_SHAPE = re.compile(r"<\w+:shape\s")
_ANCHOR = re.compile(r":Row>(\d+)</\w+:Row>\s*<\w+:Column>(\d+)<")


def guesses(archive: Archive, sheet: str) -> dict[Position, str]:
    """What we wrote in each cell that we filled. Once it holds something else, it is the user's."""
    path = archive.first_related(sheet, "comments")
    listed = archive.xml(path).iter("comment") if path else ()
    found = ((comment, _GUESS.search(_text(comment))) for comment in listed)
    return {_position(comment): guess[1].strip() for comment, guess in found if guess}


def threaded(archive: Archive, sheet: str) -> set[Position]:
    """The cells that hold a discussion, beside which Excel keeps no comment."""
    path = archive.first_related(sheet, "threadedComment")
    return set(map(_position, archive.xml(path).iter("threadedComment"))) if path else set()


def rewrite(
    archive: Archive, path: str, sheet: Element, changes: Mapping[Position, Change]
) -> None:
    """Replace our paragraphs by the remarks of `changes`. What others wrote stays."""
    paragraphs = {at: _paragraph(change) for at, change in changes.items() if change.remark}
    part = archive.first_related(path, "comments")
    if part is None and not paragraphs:
        return
    root = archive.xml(part) if part else Element("comments", xmlns=MAIN)
    part = part or archive.add(path, "comments", "xl/comments{}.xml", _COMMENTS_TYPE)[0]
    authors, listed = child(root, "authors"), child(root, "commentList")
    if _AUTHOR not in [author.text for author in authors]:
        SubElement(authors, "author").text = _AUTHOR
    author = str([author.text for author in authors].index(_AUTHOR))
    before = {_position(comment): comment for comment in listed}
    after = {at: comment for at, comment in before.items() if _without_ours(comment)}
    for at, paragraph in paragraphs.items():
        gap = "\n\n" if at in after else ""
        comment = after.setdefault(at, Element("comment", ref=reference(*at), authorId=author))
        add_text(SubElement(child(comment, "text"), "r"), gap + paragraph)
    listed[:] = [after[at] for at in sorted(after)]
    archive.write(part, root)
    _draw(archive, path, sheet, after.keys() - before.keys(), before.keys() - after.keys())


def _paragraph(change: Change) -> str:
    if change.score is None or change.text is None:
        return f"proportio remark: {change.remark}\n{_UNCHANGED}"
    return f"proportio guess: {change.text}\n{change.remark}\n{_TO_ACCEPT}"


def _without_ours(comment: Element) -> bool:
    """Take our paragraph out of `comment`, and tell whether anything is left of it."""
    if not _PARAGRAPH.search(whole := _text(comment)):
        return True
    rest, text = _PARAGRAPH.sub("", whole), child(comment, "text")
    text[:] = [run for run in text if not any(map(_PARAGRAPH.fullmatch, run.itertext()))]
    if text_in(text) != rest:  # a spreadsheet has joined the runs, or cut them otherwise
        text.clear()
        add_text(SubElement(text, "r"), rest)
    return bool(rest.strip())


def _draw(
    archive: Archive, path: str, sheet: Element, added: Set[Position], removed: Set[Position]
) -> None:
    """Add and remove boxes. VML is often not well-formed XML, so it is edited as text."""
    link = sheet.find("legacyDrawing")
    part = None if link is None else archive.related(path, "vmlDrawing").get(relation_id(link))
    if part is None or part not in archive:
        part, id = archive.add(path, "vmlDrawing", "xl/drawings/vmlDrawing{}.vml", _DRAWING_TYPE)
        archive.write(part, _DRAWING.encode())
        sheet[:] = [element for element in sheet if element is not link]
        later = (at for at, element in enumerate(sheet) if element.tag in _AFTER_DRAWING.split())
        link = Element("legacyDrawing", {"xmlns:r": RELATIONS, "r:id": id})
        sheet.insert(next(later, len(sheet)), link)
    if part == archive.first_related(path, "comments"):
        raise ValueError("its comments and their boxes are one part")
    pieces = []
    for piece in _SHAPE_END.split(archive.read(part).decode("latin-1")):
        start, anchor = _SHAPE.search(piece), _ANCHOR.search(piece)
        gone = anchor and (int(anchor[1]) + 1, int(anchor[2]) + 1) in removed
        pieces.append(piece[: start.start()] if start and gone else piece)
    body = "".join(pieces).rpartition("</xml>")[0] or _DRAWING.removesuffix("</xml>")
    ids = count(max(map(int, re.findall(r"_x0000_s(\d{1,9})", body)), default=1024) + 1)
    declared = all(namespace in body.partition(">")[0] for namespace in _VML.split())
    boxes = (
        _BOX.format(namespaces="" if declared else _VML, id=next(ids), row=r - 1, column=c - 1)
        for r, c in sorted(added)
    )
    archive.write(part, f"{body}{''.join(boxes)}</xml>".encode("latin-1"))


def _text(comment: Element) -> str:
    return "".join(map(text_in, comment.findall("text")))


def _position(comment: Element) -> Position:
    top, left, _, _ = span_of(comment.attrib["ref"])
    return top, left
