"""Validate raw inputs, and turn pydantic's findings into errors with a cause and a fix."""

import re
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from seacheck.errors import InputError, InputErrors, suggest
from seacheck.rule.inputs import models_in
from seacheck.units.quantity import Quantity

Model = TypeVar("Model", bound=BaseModel)
Keys = tuple[str, ...]

UNKNOWN: Any = object()
"""Stands for a value that is not to be had, so that the inputs around it are still validated."""

UNKNOWN_KEY = "unknown key"

_NEEDED = {
    "model_type": "a table { ... }",
    "model_attributes_type": "a table { ... }",
    "dict_type": "a table { ... }",
    "list_type": "a list [ ... ]",
    "tuple_type": "a list [ ... ]",
    "string_type": "text in quotes",
}


class IncompleteError(Exception):
    """Nothing is wrong with the inputs but that some are UNKNOWN."""


def validate(model: type[Model], raw: Any) -> Model:
    try:
        return model.model_validate(raw)
    except ValidationError as error:
        findings = [one for one in error.errors(include_url=False) if one["input"] is not UNKNOWN]
    if errors := _explain(findings, model, raw):
        raise InputErrors(errors)
    raise IncompleteError


def under(key: str | int, error: InputError) -> InputError:
    """The same errors, placed inside the input `key`."""
    return InputErrors(
        InputError(one.cause, one.fix, one.file, one.line, f"{key}.{one.key or ''}".strip("."))
        for one in error.each()
    )


def _explain(findings: list[ErrorDetails], model: type[BaseModel], raw: Any) -> list[InputError]:
    by_keys: dict[Keys, list[ErrorDetails]] = {}
    for finding in findings:
        by_keys.setdefault(_keys(finding, raw), []).append(finding)
    # Each branch of a union reports; the branch that got furthest is the one that was meant.
    outer = {keys[:depth] for keys in by_keys for depth in range(len(keys))}
    errors = [
        (keys, _error(min(found, key=lambda one: one["type"] in _NEEDED), keys, model))
        for keys, found in by_keys.items()
        if keys not in outer
    ]
    misspelt = {(keys[:-1], error.fix) for keys, error in errors}
    return [
        under(".".join(keys), error)
        for keys, error in errors
        if not keys or (keys[:-1], suggest(keys[-1], keys[-1:])) not in misspelt
    ]


def _keys(finding: ErrorDetails, raw: Any) -> Keys:
    """The finding's place in the raw inputs, without the labels of union branches."""
    keys = []
    for depth, part in enumerate(finding["loc"], 1):
        in_list = isinstance(raw, list) and isinstance(part, int) and part < len(raw)
        if in_list or (isinstance(raw, dict) and part in raw):
            raw = raw[part]
        elif finding["type"] != "missing" or depth < len(finding["loc"]):
            continue
        keys.append(str(part))
    return tuple(keys)


def _error(finding: ErrorDetails, keys: Keys, model: type[BaseModel]) -> InputError:
    context, given = finding.get("ctx", {}), finding["input"]
    match finding["type"]:
        case "value_error" if isinstance(context["error"], InputError):
            return context["error"]
        case "value_error" | "assertion_error":
            return InputError(str(context["error"]))
        case "extra_forbidden":
            return InputError(UNKNOWN_KEY, suggest(keys[-1], _fields_at(model, keys[:-1]), 30))
        case "missing":
            meaning = _fields_at(model, keys[:-1]).get(keys[-1])
            return InputError("missing", f"add {keys[-1]}" + (f" ({meaning})" if meaning else ""))
        case "literal_error" | "enum":
            return _not_a_choice(given, context["expected"])
        case "union_tag_invalid":
            error = _not_a_choice(context["tag"], context["expected_tags"])
            return under(context["discriminator"].strip("'"), error)
        case "union_tag_not_found":
            return InputError(f"{context['discriminator']} is missing", "add it")
        case "model_type" if isinstance(given, Quantity) and given.origin and given.origin.take:
            return InputError("the whole history is needed here, not one value", "remove take")
        case kind if kind in _NEEDED:
            return InputError("this is of the wrong kind", f"write {_NEEDED[kind]}")
    return InputError("this is not valid", finding["msg"].replace("Input should", "it should"))


def _not_a_choice(given: object, expected: str) -> InputError:
    choices = [choice.strip("'") for choice in re.split(", | or ", expected)]
    shown = f'"{given}"' if isinstance(given, str | int | float) else "this"
    return InputError(f"{shown} is not one of the choices", f"choose from {', '.join(choices)}")


def _fields_at(model: type[BaseModel], keys: Keys) -> dict[str, str | None]:
    """The inputs that the table at `keys` may hold, with their descriptions."""
    models = [model]
    for key in keys:
        fields = [one.model_fields[key] for one in models if key in one.model_fields]
        if fields:
            models = [inner for info in fields for inner in models_in(info.annotation)]
    return {
        info.alias or name: info.description
        for one in models
        for name, info in one.model_fields.items()
    }
