"""XML, without entities and without namespaces. Nothing that a document names is fetched."""

from collections.abc import Callable, Iterable
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from sandbox.errors import FileError
from sandbox.formats.limits import check_limit

Taker = Callable[[Element, dict[str, str]], None]


def parse_xml(path: Path, pieces: Iterable[bytes | str], takers: dict[str, Taker]) -> Element:
    """A tag among `takers` stays out of the tree: its parent and attributes go to that function."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parents: list[Element] = []
    count = taken = 0  # elements in the tree; open elements that were left out of it

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count, taken
        if taken:
            check_limit(path, "levels of nesting", taken := taken + 1)
        elif (tag := tag.rpartition(":")[2]) in takers and parents:
            takers[tag](parents[-1], attributes)
            taken = 1
        else:
            check_limit(path, "XML elements", count := count + 1)
            check_limit(path, "levels of nesting", len(parents))
            plain = {name.rpartition(":")[2]: value for name, value in attributes.items()}
            parents.append(builder.start(tag, plain))

    def end(_tag: str) -> None:
        nonlocal taken
        if taken:
            taken -= 1
        else:
            builder.end(parents.pop().tag)

    def refuse(*_declaration: object) -> None:
        cause = "it declares XML entities or attributes, which are not read; remove its DOCTYPE"
        raise FileError(path, cause, parser.CurrentLineNumber)

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse
    try:
        for piece in pieces:
            parser.Parse(piece)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        cause = f"not valid XML: {expat.ErrorString(error.code)}"
        raise FileError(path, cause, error.lineno) from None
    return builder.close()
