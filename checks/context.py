"""What every check starts from: load cases, their factors and the edition's limits, over a row of stations or places."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ..model.basis import Basis
from ..model.bridge import Piece
from ..model.provenance import Clause, weakest
from ..model.results import Case, Check, Omission
from ..model.text import Text
from ..model.trace import Value, given, named, steps
from .jshb2012.limits import AllowableStresses
from .jshb2017.grades import shear_strength, yield_strength
from .jshb2017.limits import PartialFactors
from .limits import Limits, Material

Mask = NDArray[np.bool_]


class Context:
    """A value here varies by place (one axis), by case (a column), or by both (cases down, places across)."""

    def __init__(self, name: str, basis: Basis, cases: Iterable[Case], count: int) -> None:
        self.name, self.basis, self.cases, self.count = name, basis, tuple(cases), count
        self.gamma = {key: given(f"γ{key}", [[case.combination[key]] for case in self.cases]) for key in basis.actions}
        self.limits: Limits = (AllowableStresses if basis.allowable else PartialFactors)(basis, self.cases)

    @property
    def shared(self) -> Sequence[Value]:
        """Values that are set out apart from the checks, and whose standing does not weigh on a check's demand."""
        return ()

    def material(self, tag: str, grades: Sequence[str], thickness: Value) -> Material:
        """`grades` and `thickness` have an entry for each place."""
        own = [self.basis.grades[name] for name in grades]
        strengths = yield_strength(f"σyk{tag}", own, thickness), shear_strength(f"τyk{tag}", own, thickness)
        return Material(tag, own, thickness, *strengths, given(f"ξ2{tag}", [grade.xi2 for grade in own]))

    def check(
        self,
        key: str,
        title: Text,
        number: str,
        demand: Value,
        limit: Value,
        applies: Mask | bool = True,
        omission: Omission | None = None,
        on_deck: bool = False,
        proportion: bool = False,
        glossary: Mapping[str, Text] | None = None,
        pieces: Sequence[Piece] = (),
    ) -> Check:
        """`demand` and `limit` are named or given. The standing is the weakest among its own clauses and all that its limit rests on."""
        values = (*steps([limit]), *steps([demand], self.shared))
        standing = weakest(value.clause.standing for value in values if value.clause)
        ratios = np.broadcast_to((demand / limit).data, (len(self.cases), self.count))
        active = np.broadcast_to(applies if omission is None else applies & ~omission.stations, ratios.shape)
        if not (np.isfinite(ratios) & (limit.data > 0))[active].all():
            raise ArithmeticError(f"{key} has no finite ratio on {self.name}")
        cases = self.cases
        if max(demand.data.ndim, limit.data.ndim) < 2 and np.ndim(applies) < 2:  # no combination enters it
            cases, ratios, active = (), ratios[:1], active[:1]
        ratios, clause = np.where(active, ratios, np.nan), Clause(number, standing)
        return Check(
            key, title, clause, cases, ratios, demand, limit, omission, on_deck, proportion, glossary or {}, tuple(pieces)
        )

    def unchecked(
        self,
        key: str,
        title: Text,
        clause: Clause,
        reason: Text,
        setting: str,
        on_deck: bool = False,
        where: Mask | None = None,
        pieces: Sequence[Piece] = (),
    ) -> Check:
        """A check that could not run, anywhere or `where`."""
        omission = Omission(reason, setting, np.ones(self.count, dtype=bool) if where is None else where)
        ratios = np.full((1, self.count), np.nan)
        return Check(key, title, clause, (), ratios, omission=omission, on_deck=on_deck, pieces=tuple(pieces))


def stress(symbol: str, value: Value) -> Value:
    return named(symbol, value, "N/mm²")
