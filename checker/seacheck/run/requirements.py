"""Which of each code's requirements the checks compute, document, or leave alone."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import cache

from seacheck.rule.catalogue import Catalogue
from seacheck.rule.codes import Code, Requirement
from seacheck.run.results import Coverage, Result


def coverage(
    codes: Sequence[Code], results: Sequence[Result], catalogue: Catalogue
) -> Iterator[Coverage]:
    by_rule: dict[str | None, list[Result]] = {}
    for result in _one_of_each_kind(results, codes):
        if result.status != "error":
            by_rule.setdefault(result.rule if result.code else None, []).append(result)
    for code in codes:
        requirements = code.requirements or tuple(_offered(code, catalogue))
        for requirement in requirements:
            candidates = by_rule.get(requirement.rule, []) if requirement.rule else []
            computing = [one for one in candidates if _computes(one, requirement, code)]
            naming = [one for one in by_rule.get(None, []) if _names(one, requirement, code)]
            ids = list(dict.fromkeys(one.group for one in (*computing, *naming)))
            if computing or any(one.status != "info" for one in naming):
                yield Coverage(code, requirement, "computed", ids)
            else:
                yield Coverage(code, requirement, "documented" if ids else "not-addressed", ids)


def _offered(code: Code, catalogue: Catalogue) -> Iterator[Requirement]:
    """Of a code that lists no requirements, we know only the rules offered under it."""
    for rule, source in catalogue.offers_under(code.id):
        assert source
        yield Requirement(rule.id, rule.title, source.clause, source.via, rule.id)


def _one_of_each_kind(results: Sequence[Result], codes: Sequence[Code]) -> Iterable[Result]:
    """Rows mostly differ in nothing that a requirement looks at, and one then stands for all."""
    patterns = {name for code in codes for one in code.requirements for name in one.when}
    matters = cache(lambda name: any(fnmatchcase(name, pattern) for pattern in patterns))
    kinds: dict[Hashable, Result] = {}
    for result in results:
        inputs = [(one.name, one.text) for one in result.inputs if matters(one.name)]
        named = None if result.code else result.source
        kinds.setdefault((result.group, result.status, named, *inputs), result)
    return kinds.values()


def _computes(result: Result, requirement: Requirement, code: Code) -> bool:
    if result.code != (requirement.under or code.id):
        return False
    return all(
        any(fnmatchcase(one.name, name) and fnmatchcase(one.text, pattern) for one in result.inputs)
        for name, pattern in requirement.when.items()
    )


def _names(result: Result, requirement: Requirement, code: Code) -> bool:
    """By its id, or by its clause where that is the only one and the code is named too."""
    source = _words(result.source.document) if result.source else ""
    if _words(requirement.id) in source:
        return True
    if not any(_words(word) in source for word in re.findall("[a-z]{2,}", code.id)):
        return False
    # "4.3.3 2)" names that clause, and not 4.3.3 as well.
    cited = [one for one in code.requirements if one.clause and _words(one.clause) in source]
    longest = max((len(one.clause or "") for one in cited), default=0)
    return [one for one in cited if len(one.clause or "") == longest] == [requirement]


def _words(text: str) -> str:
    """Spaced so that `in` finds whole words, and 5.1 is not found in 5.1.2."""
    return f" {' '.join(re.findall(_WORD, text.casefold()))} "


_WORD = r"[0-9]+(?:[.-][0-9]+)*|[^\W0-9_]+"
