"""Faults in what the user gave us: each has a place, a cause and a fix."""

import os
import traceback
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path


class InputError(ValueError):
    """Input that cannot be judged.

    Without `file`, the engine places the error in the spec: at the input named by `key`
    (dotted, such as "line.diameter"), else at the check.
    """

    def __init__(
        self,
        cause: str,
        fix: str | None = None,
        file: Path | None = None,
        line: int | None = None,
        key: str | None = None,
    ) -> None:
        super().__init__(cause, fix, file, line, key)
        self.cause, self.fix, self.file, self.line, self.key = cause, fix, file, line, key

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        text = f"{place}: {self.cause}" if place else self.cause
        return f"{text}; {self.fix}" if self.fix else text

    def each(self) -> list["InputError"]:
        return [self]

    def placed(self, file: Path | None, line: int | None) -> "InputError":
        """The error at this line, unless it has one. A file that it was about stays named."""
        if self.line:
            return self
        about_another = self.file is not None and self.file != file
        cause = (
            f"{os.path.normpath(self.file or '')}: {self.cause}" if about_another else self.cause
        )
        return InputError(cause, self.fix, file, line, self.key)


class InputErrors(InputError):
    """Several faults found together, so that all are reported at once."""

    def __init__(self, errors: Iterable[InputError]) -> None:
        self.errors = [one for error in errors for one in error.each()]
        super().__init__(*self.errors[0].args)

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))

    def each(self) -> list[InputError]:
        return self.errors


def suggest(name: str, known: Iterable[str], most: int = 12) -> str:
    """A fix for an unknown name: the nearest known one, else the choices."""
    folded = {choice.casefold(): choice for choice in known}
    if nearest := get_close_matches(name[:200].casefold(), folded, n=1):
        return f'did you mean "{folded[nearest[0]]}"?'
    choices = list(folded.values())
    if not choices:
        return "there is none to choose from"
    more = f" and {len(choices) - most} more" if len(choices) > most else ""
    return f"choose from {', '.join(choices[:most])}{more}"


def error_from(error: BaseException) -> InputError:
    """Any exception as an error to report: a check that raises must not end the run."""
    if isinstance(error, InputError):
        return error
    if isinstance(error, OSError) and error.filename:
        return InputError(str(error.strerror), "check the file", Path(error.filename))
    if type(error) is ValueError and str(error) != "math domain error":
        return InputError(str(error))
    frame = traceback.extract_tb(error.__traceback__)[-1:]
    where = "".join(f" in {Path(one.filename).name} at line {one.lineno}" for one in frame)
    return InputError(
        f"the calculation raised {type(error).__name__}{where}: {error}",
        "check that the inputs are of a usual size; if they are, the rule has a fault",
    )
