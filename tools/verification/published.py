"""A figure that a source prints, and where to find ours."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Published:
    source: str
    """The publication and its table; figures that share it form one table of the page."""
    what: str
    printed: str
    """As the source prints it, with a unit that seacheck reads: "8598 kN", "0.96"."""
    check: str | Mapping[str, Any]
    """An example's check, as "barge/barge.toml:intact/ML1", or a check of its own with its rule."""
    value: str
    """The name of a value of that check, or "utilisation"."""
    tolerance: float | None = None
    """Relative. Without it, ours must round to the printed digits."""
    remark: str = ""
    """Why they differ, such as a misprint. Needed wherever there is a tolerance."""
