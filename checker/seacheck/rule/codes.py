"""Design codes, what they require, and citations of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from seacheck.labels import Text


@dataclass(frozen=True, slots=True)
class Source:
    """Where a factor or formula is printed. `via` is the document through which we know it."""

    document: str
    edition: str | None = None
    clause: str | None = None
    via: str | None = None
    code: "Code | None" = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Requirement:
    """Something that a code asks for.

    A check of `rule` computes it if its inputs match the patterns in `when`, and its code is this
    one, or `under`. A `limit` or `evidence` check addresses it by naming its `id` in `source`.
    """

    id: str
    title: Text
    clause: str | None = None
    via: str | None = None
    rule: str | None = None
    when: Mapping[str, str] = field(default_factory=dict)
    under: str | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Code:
    """One edition of one document. `id` is what a spec writes in `code` and `codes`."""

    id: str
    document: str
    edition: str | None = None
    requirements: tuple[Requirement, ...] = ()

    def cite(self, clause: str | None = None, *, via: str | None = None) -> Source:
        return Source(self.document, self.edition, clause, via, self)
