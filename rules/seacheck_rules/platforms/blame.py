"""Place a solver's refusal at the input that caused it."""

from collections.abc import Iterator
from contextlib import contextmanager

from seacheck.rule import InputError


@contextmanager
def blaming(key: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise InputError(str(error), key=key) from error
