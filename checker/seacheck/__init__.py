"""Design-code checks for floating wind turbines and offshore platforms."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from seacheck.version import VERSION as __version__

if TYPE_CHECKING:
    from seacheck.api import check
    from seacheck.run.results import Problem, Report, Result

__all__ = ["Problem", "Report", "Result", "__version__", "check"]


def __getattr__(name: str) -> Any:
    """Import on first use: pytest loads this package in every suite, through the plugin."""
    if name in ("methods", "rule"):
        return import_module(f"seacheck.{name}")
    if name in __all__:
        return getattr(
            import_module("seacheck.api" if name == "check" else "seacheck.run.results"), name
        )
    raise AttributeError(f"module 'seacheck' has no attribute {name!r}")
