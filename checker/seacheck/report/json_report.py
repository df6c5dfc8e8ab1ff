"""The report as JSON, in coherent SI units. Its keys are declared in `json_model`."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from pydantic_core import to_json

from seacheck.rule.codes import Source
from seacheck.rule.outputs import Axis, Figure, Step, Table, plain
from seacheck.run.results import Coverage, Input, Problem, Report, Result, SpecInfo
from seacheck.spec.model import FORMAT, Waiver
from seacheck.units.quantity import Quantity
from seacheck.units.registry import unit_for

Json = dict[str, Any]
Part = TypeVar("Part")

MOST_ROWS = 5000
"""A longer table gives its size only; `--tables` writes it whole."""


def to_text(report: Report) -> str:
    return dump(to_dict(report))


def dump(data: object) -> str:
    """ASCII, so that it reads the same under any console's encoding."""
    return to_json(data, indent=1, ensure_ascii=True, inf_nan_mode="null").decode() + "\n"


def to_dict(report: Report) -> Json:
    shared = _Shared()
    return {
        "format": FORMAT,
        "status": report.status,
        "counts": report.counts,
        "settings": dict(report.settings),
        "only": list(report.only),
        "checks": [_check(result, report, shared) for result in report.checks],
        "errors": [problem_json(problem) for problem in report.errors],
        "specs": [_spec(spec) for spec in report.specs],
        "files": [{"file": report.name_of(one.path), "role": one.role} for one in report.files],
    }


def problem_json(problem: Problem) -> Json:
    """The message stands by itself: it names the file unless that is the spec."""
    file = problem.file
    named = file and file.suffix.lower() not in (".toml", ".json")
    return {
        "file": file.as_posix() if file else None,
        "line": problem.line,
        "message": f"{file.name}: {problem.message}" if file and named else problem.message,
        "cause": problem.cause,
        "fix": problem.fix,
    }


class _Shared(dict[int, Json]):
    """Rows share most of their inputs and steps, so each is converted once."""

    def of(self, part: Part, convert: Callable[[Part], Json]) -> Json:
        if id(part) not in self:
            self[id(part)] = convert(part)
        return self[id(part)]


def _check(result: Result, report: Report, shared: _Shared) -> Json:
    governing = result.governing
    return {
        "spec": result.spec,
        "id": result.id,
        "group": result.group,
        "line": result.line,
        "title": result.title,
        "note": result.note,
        "rule": result.rule,
        "code": result.code,
        "status": result.status,
        "utilisation": result.utilisation,
        "demand": result.demand and value_json(result.demand),
        "capacity": result.capacity and value_json(result.capacity),
        "source": result.source and _source(result.source),
        "values": {name: value_json(value) for name, value in result.values.items()},
        "notes": [note.en for note in result.notes],
        "inputs": {one.name: shared.of(one, _input) for one in result.inputs},
        "steps": [shared.of(step, _step) for step in result.steps if not step.is_input],
        "conditions": [{"holds": c.holds, "statement": c.statement.en} for c in result.conditions],
        "overrides": [
            {"name": symbol.name, "code_value": code, "user_value": user, "unsafe": unsafe}
            for symbol, code, user, unsafe in result.overrides
        ],
        "waiver": result.waiver and _waiver(result.waiver),
        "governing": governing
        and governing._asdict() | {"file": governing.file and report.name_of(governing.file)},
        "exports": {name: _exported(values) for name, values in result.exports.items()},
        "tables": {name: _table(table) for name, table in result.tables.items()},
        "figures": [_figure(figure) for figure in result.figures],
        "errors": [problem_json(problem) for problem in result.errors],
    }


def value_json(quantity: Quantity) -> Json:
    return {"value": quantity.value, "unit": quantity.unit.si}


def _source(source: Source) -> Json:
    return {
        "document": source.document,
        "edition": source.edition,
        "clause": source.clause,
        "via": source.via,
    }


def _input(one: Input) -> Json:
    written: Json = {"text": one.text, "kind": one.kind}
    return written | value_json(one.quantity) if one.quantity else written


def _step(step: Step) -> Json:
    found: Json = {"name": step.symbol.name, "symbol": step.symbol.symbol, "kind": step.kind}
    if step.expression:
        found["formula"], found["substituted"] = step.formula, step.substituted
    if step.method:
        found["method"] = step.method.en
    if step.source:
        found["source"] = _source(step.source)
    return found | value_json(step.quantity)


def _waiver(waiver: Waiver) -> Json:
    up_to = waiver.up_to and waiver.up_to.value
    return dict(waiver) | {"expires": waiver.expires.isoformat(), "up_to": up_to}


def _exported(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _exported(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_exported(item) for item in value]
    return value_json(value) if isinstance(value, Quantity) else plain(value)


def _si(unit: str | None) -> str | None:
    return None if unit is None else unit_for(unit).si


def _table(table: Table) -> Json:
    return {
        "title": table.title.en,
        "columns": [{"name": one.name, "unit": _si(one.unit)} for one in table.headings],
        "row_count": len(table),
        "rows": list(map(list, table.rows())) if len(table) <= MOST_ROWS else None,
    }


def _figure(figure: Figure) -> Json:
    return {
        "name": figure.name,
        "title": figure.title.en,
        "x": _axis(figure.x),
        "y": _axis(figure.y),
        "series": [
            {"label": one.label.en, "style": one.style}
            | {"x": plain(one.x), "y": plain(one.y), "z": plain(one.z)}
            for one in figure.series
        ],
    }


def _axis(axis: Axis) -> Json:
    scale = {"log": axis.log, "categories": list(axis.categories)}
    return {"label": axis.label.en, "unit": _si(axis.unit)} | scale


def _spec(spec: SpecInfo) -> Json:
    return {
        "spec": spec.name,
        "title": spec.title,
        "codes": [code.id for code in spec.codes],
        "requirements": [_requirement(one) for one in spec.requirements],
    }


def _requirement(one: Coverage) -> Json:
    requirement = one.requirement
    return {
        "code": one.code.id,
        "id": requirement.id,
        "title": requirement.title.en,
        "clause": requirement.clause,
        "via": requirement.via,
        "state": one.state,
        "checks": list(one.checks),
    }
