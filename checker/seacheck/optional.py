"""Packages that come with an extra."""

import importlib
import shlex
import sys
from typing import Any

from seacheck.errors import InputError


def require(package: str, extra: str, purpose: str) -> Any:
    """The imported package, or an error with the command that installs it."""
    try:
        return importlib.import_module(package)
    except ImportError:
        raise InputError(
            f'{purpose} needs the package {package}, which is in the extra "{extra}"',
            f"run {shlex.quote(sys.executable)} -m pip install {package}",
        ) from None
