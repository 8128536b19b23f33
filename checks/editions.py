"""The editions of the code, and the design basis that each makes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from ..model.basis import Basis, Combination, Factor, Grade
from ..model.provenance import UNCERTAIN
from ..model.text import Text
from .jshb2012 import basis as h24
from .jshb2012.grades import GRADES as H24_GRADES
from .jshb2012.numbers import recited
from .jshb2017 import basis as h29
from .jshb2017.grades import GRADES
from .topics import TOPICS


@dataclass(frozen=True)
class Edition:
    title: Text
    factors: Mapping[str, Factor]
    grades: Mapping[str, Grade]
    combinations: Callable[[Mapping[str, Factor]], tuple[Combination, ...]]
    allowable: bool


def _with_topics(factors: Mapping[str, Factor], code: str) -> dict[str, Factor]:
    return {**factors, **{key: value for topic in TOPICS for key, value in topic.factors.get(code, {}).items()}}


_H24_FACTORS = {key: replace(f, clause=recited(f.clause)) for key, f in _with_topics(h24.FACTORS, h24.CODE).items()}
LATEST = h29.CODE
EDITIONS = {
    h29.CODE: Edition(h29.TITLE, _with_topics(h29.FACTORS, h29.CODE), GRADES, h29.combinations, allowable=False),
    h24.CODE: Edition(h24.TITLE, _H24_FACTORS, H24_GRADES, h24.combinations, allowable=True),
}


def any_factor(key: str) -> Factor | None:
    """Of that key in some edition, for steel girders or else for concrete ones."""
    from .concrete.basis import concrete_edition

    editions = (*EDITIONS.values(), *map(concrete_edition, EDITIONS))
    return next((edition.factors[key] for edition in editions if key in edition.factors), None)


def design_basis(
    live_load: Literal["A", "B"] = "B",
    grades: Mapping[str, Grade] | None = None,
    overrides: Mapping[str, float] | None = None,
    code: str = LATEST,
    edition: Edition | None = None,
) -> Basis:
    """`edition` is that of steel girders, unless another is given."""
    edition = edition or EDITIONS[code]
    factors = dict(edition.factors)
    for key, value in (overrides or {}).items():  # nothing here can vouch for a user's value
        factors[key] = replace(
            factors[key], value=value, clause=replace(factors[key].clause, standing=UNCERTAIN), overridden=True
        )
    combinations = edition.combinations(factors)
    return Basis(code, edition.title, live_load, factors, grades or edition.grades, combinations, edition.allowable)
