"""What a document is made of. Every string in it is plain text, which no renderer may parse."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from seacheck.labels import Language
from seacheck.run.results import Status

Style = Literal["strong", "muted", "mark", "code", "math", "var", "sub", "sup", "line"]


class Span(NamedTuple):
    """Styled text. A "line" stands on a line of its own; a "mark" flags a default or override."""

    style: Style
    content: "Rich"


class Link(NamedTuple):
    anchor: str
    content: "Rich"


class Badge(NamedTuple):
    """A status, as a sign and a word."""

    status: Status
    content: str


class Bar(NamedTuple):
    """A utilisation against its limit, both as shares of the chart's width."""

    status: Status
    length: float
    limit: float


class Scale(NamedTuple):
    """The heading of a column of bars."""

    limit: float


Rich: TypeAlias = "str | Span | Link | Badge | Bar | Scale | list[Rich]"


class Heading(NamedTuple):
    content: Rich
    minor: bool = False
    anchor: str = ""


class Paragraph(NamedTuple):
    content: Rich
    tone: Literal["plain", "small", "caution"] = "plain"


class Verdict(NamedTuple):
    badge: Badge
    content: Rich


class Facts(NamedTuple):
    pairs: Sequence[tuple[str, Rich]]


class Column(NamedTuple):
    heading: Rich
    kind: Literal["text", "short", "number", "bar"] = "text"


class Row(NamedTuple):
    """`remarks` run under the cells, across the table."""

    cells: Sequence[Rich]
    remarks: Sequence[Rich] = ()
    anchor: str = ""


class Grid(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Row]
    caption: Rich = ""

    @property
    def is_narrow(self) -> bool:
        """A few columns of numbers, which the eye would lose across a whole page."""
        return 1 < len(self.columns) <= 4 and self.columns[-1].kind == "number"


class Equation(NamedTuple):
    """`symbol` equals each of `sides`, the last of which is the result."""

    label: Rich
    remark: Rich
    symbol: Rich
    sides: Sequence[Rich]
    aside: Rich = ""
    """After the result, where there is no formula to take the room."""


class Equations(NamedTuple):
    lines: Sequence[Equation]


class Picture(NamedTuple):
    caption: str
    svg: bytes


class Fold(NamedTuple):
    """Closed at first on a screen. `on_paper` is the part of it that stands nowhere else."""

    anchor: str
    title: Rich
    blocks: Sequence["Block"]
    on_paper: Sequence["Block"]


Block: TypeAlias = Heading | Paragraph | Verdict | Facts | Grid | Equations | Picture | Fold


class Section(NamedTuple):
    """`anchor` is also safe as a file's name. A check's section has a `label` and a `badge`."""

    anchor: str
    number: str
    title: str
    blocks: Sequence[Block]
    label: str = ""
    badge: Badge | None = None

    @property
    def name(self) -> str:
        return ": ".join(filter(None, (self.label, self.title)))


class Cover(NamedTuple):
    kind: str
    title: str
    reference: str
    """The document's number and revision, for the head of each page."""
    facts: Facts
    signatures: Grid
    verdict: Verdict
    notices: Sequence[Paragraph]


class Document(NamedTuple):
    language: Language
    cover: Cover
    sections: Sequence[Section]
    contents_title: str
    imprint: str


def lines(*parts: Rich) -> Rich:
    """Each part that is not empty, on a line of its own."""
    return [Span("line", part) for part in parts if part]


def joined(parts: Sequence[Rich], separator: str) -> Rich:
    return [piece for part in parts if part for piece in (separator, part)][1:]


def text_of(rich: Rich) -> str:
    if isinstance(rich, str):
        return rich
    if isinstance(rich, list):
        return "".join(map(text_of, rich))
    if isinstance(rich, Bar | Scale):
        return ""
    text = text_of(rich.content)
    return f"{text}\n" if isinstance(rich, Span) and rich.style == "line" else text


def texts_in(block: Block) -> Iterator[str]:
    """All that a block says, piece by piece."""
    pieces: Sequence[Rich]
    match block:
        case Facts(pairs):
            pieces = [piece for pair in pairs for piece in pair]
        case Grid(columns, rows, caption):
            pieces = [caption, *(column.heading for column in columns)]
            pieces += [piece for row in rows for piece in (*row.cells, *row.remarks)]
        case Equations(equations):
            pieces = [piece for one in equations for piece in (*one[:3], *one.sides, one.aside)]
        case Picture(caption):
            pieces = [caption]
        case Fold(_, title, blocks):
            pieces = [title, *(text for inner in blocks for text in texts_in(inner))]
        case _:
            pieces = [block.content]
    return map(text_of, pieces)
