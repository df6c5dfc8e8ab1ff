"""Judge one check's inputs by its rule: case by case where they come from files."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from pydantic import BaseModel

from seacheck.errors import InputError, InputErrors, error_from
from seacheck.labels import Text
from seacheck.rule.catalogue import Offer
from seacheck.rule.inputs import models_in
from seacheck.rule.outputs import Governing
from seacheck.rule.sheet import Sheet, Work
from seacheck.rule.sources import Runs, Statistic
from seacheck.rule.validation import UNKNOWN, IncompleteError, replaced, under, validate
from seacheck.run.reader import CheckReader, Pending
from seacheck.run.statistics import take
from seacheck.units.quantity import Quantity

Keys = tuple[str | int, ...]
ByCase = dict[str, Quantity]

_SOURCE_KEYS = {"files", "runs", "channel", "sum"}
_WORST_OF = Text(
    "Each of {count} cases was judged by itself; this one governs.",
    "{count} ケースを個別に照査し、最も厳しいケースを示す。",
)


class Judged(NamedTuple):
    given: BaseModel
    work: Work
    taken: list[Quantity]
    sources: Sequence[tuple[str, Any]] = ()
    """Each data source as it was written, by its input's name."""


def judge(offer: Offer, inputs: dict[str, Any], reader: CheckReader) -> Judged:
    """Raises Pending while files are still to be read, and InputError with every fault found."""
    sources = list(_statistics(inputs, ()))
    if not sources:
        return _judge_case(offer, inputs, [], reader)
    errors: list[InputError] = []
    found = [_take(keys, raw, reader, errors) for keys, raw in sources]
    values = [one for one in found if one is not None]
    if len(values) < len(found):
        if len(values) + len(errors) < len(found):
            _want_histories(offer, inputs, reader)
            raise Pending
        raise InputErrors([*errors, *other_errors(offer, inputs)])
    cases = _cases(values)
    judged = (
        _judge_named(offer, inputs, [keys for keys, _ in sources], values, case, reader)
        for case in cases
    )
    worst = max(judged, key=_severity)
    worst.work.governing = worst.work.governing or _governing(worst.taken)
    if len(cases) > 1:
        worst.work.notes.append(_WORST_OF.format(count=len(cases)))
    return worst._replace(sources=[(_name(keys), raw) for keys, raw in sources])


def want_files(offer: Offer, inputs: dict[str, Any], reader: CheckReader) -> None:
    """Ask for the files of a check that cannot run yet, so that they are read with the rest."""
    for keys, raw in _statistics(inputs, ()):
        _take(keys, raw, reader, [])
    _want_histories(offer, inputs, reader)


def other_errors(offer: Offer, inputs: dict[str, Any]) -> list[InputError]:
    """Faults in the inputs around those that are not to be had."""
    for keys, _ in list(_statistics(inputs, ())):
        inputs = replaced(inputs, keys, UNKNOWN)
    try:
        validate(offer.rule.inputs, inputs)
    except InputError as error:
        return [error]
    except Exception:  # A rule's own validator may trip over a stand-in.
        return []
    return []


def _take(keys: Keys, raw: Any, reader: CheckReader, errors: list[InputError]) -> ByCase | None:
    try:
        return take(validate(Statistic, raw), reader)
    except IncompleteError:
        return None
    except Exception as error:
        errors.append(under(_name(keys), error_from(error)))
        return None


def _want_histories(offer: Offer, inputs: dict[str, Any], reader: CheckReader) -> None:
    for name, info in offer.rule.inputs.model_fields.items():
        for model in models_in(info.annotation):
            if issubclass(model, Runs) and isinstance(inputs.get(name), dict):
                # Whatever is wrong here is reported when the check runs.
                with suppress(Exception):
                    if reading := validate(model, inputs[name]).reading():
                        reader.fetch(reading)


def _statistics(value: Any, keys: Keys) -> Iterator[tuple[Keys, Any]]:
    if keys and isinstance(value, dict) and "take" in value and _SOURCE_KEYS & value.keys():
        yield keys, value
        return
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(inner, dict | list):
            yield from _statistics(inner, (*keys, key))


def _name(keys: Keys) -> str:
    return ".".join(map(str, keys))


def _cases(values: list[ByCase]) -> list[str]:
    """Sources with named cases must have the same ones; one given by `files` serves them all."""
    named = [one for one in values if "" not in one]
    for one in named[1:]:
        if odd := sorted(one.keys() ^ named[0].keys()):
            raise InputError(
                f'the data sources have different cases: "{odd[0]}" is not in all of them',
                "give them the same table of runs",
            )
    return list(named[0]) if named else [""]


def _judge_named(
    offer: Offer,
    inputs: dict[str, Any],
    places: list[Keys],
    values: list[ByCase],
    case: str,
    reader: CheckReader,
) -> Judged:
    taken = [one.get(case) or one[""] for one in values]
    for keys, value in zip(places, taken, strict=True):
        inputs = replaced(inputs, keys, value)
    try:
        return _judge_case(offer, inputs, taken, reader)
    except InputError as error:
        varying = {_name(keys) for keys in places} | {None}
        for one in error.each():
            if case and one.key in varying:
                one.cause += f' (case "{case}")'
        raise


def _judge_case(
    offer: Offer, inputs: dict[str, Any], taken: list[Quantity], reader: CheckReader
) -> Judged:
    given = validate(offer.rule.inputs, inputs)
    work = Work(offer.source)
    if offer.rule.judge(given, Sheet(work, reader)) is not None:
        # A returned False would otherwise go unseen, and the check would not fail.
        raise InputError(
            "the rule returned a value", "it must judge by sheet.compare or sheet.require"
        )
    return Judged(given, work, taken)


def _governing(taken: list[Quantity]) -> Governing:
    """A peak says more than a mean, which has no time."""
    origins = [value.origin for value in taken if value.origin]
    origin = min(origins, key=lambda one: one.time is None)
    case = next((one.case for one in origins if one.case), None)
    return Governing(origin.file, case, origin.time, origin.dated)


def _severity(judged: Judged) -> tuple[bool, bool, float]:
    """A fail outranks a pass, and a fail without a ratio, which no waiver bounds, any other."""
    work = judged.work
    if comparison := work.comparison:
        return work.fails, not work.fails, comparison.utilisation
    if work.conditions:
        return work.fails, work.fails, max(condition.excess for condition in work.conditions)
    first = judged.taken[0]
    return (
        work.fails,
        False,
        -first.value if first.origin and first.origin.take == "min" else first.value,
    )
