"""The load cases of a concrete member, and its design forces in them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from operator import add, mul

import numpy as np

from ...model.basis import Basis
from ...model.provenance import RECALLED, Clause, weakest
from ...model.results import Case, Check
from ...model.text import Text
from ...model.trace import Array, Operand, Value, given, maximum, named
from ..context import Context, Mask, stress
from ..undecided import undecided
from .basis import STRESS

SERVICE = ("permanent", "service", "variable", "temperature")
_UNITS = {"M": ("kN·m", 1e6), "S": ("kN", 1e3), "T": ("kN·m", 1e6)}
_NIL = 0.05  # N/mm²: a tension that prints as 0.0
Forces = Mapping[str, Array]  # by action
Lack = tuple[Mask, Text, str]  # where something is not known, what, and its setting


class Loaded(Context):
    """Each combination of some situations, with the live load placed for the largest and for the least of one response."""

    def __init__(
        self,
        name: str,
        basis: Basis,
        situations: Collection[str],
        response: str,
        count: int,
        shared: Sequence[Value] = (),
        prefix: str = "",
    ) -> None:
        """`prefix` is that of the member's limits among the factors."""
        chosen = [own for own in basis.combinations if own.situation in situations]
        super().__init__(name, basis, (Case(own, f"{response}_{extreme}") for own in chosen for extreme in ("max", "min")), count)
        self.signs, self._shared, self._prefix = np.tile([[1], [-1]], (len(chosen), 1)), shared, prefix

    @property
    def shared(self) -> Sequence[Value]:
        return self._shared

    def among(self, *situations: str) -> Mask:
        return np.array([[case.combination.situation in situations] for case in self.cases])

    def limit(self, row: str, prefix: str | None = None) -> Value:
        """Of the concrete, as each case's situation has it."""
        factors, key = self.basis.factors, (self._prefix if prefix is None else prefix) + row
        own = [factors.get(f"{key}_{case.combination.situation}", factors[key]) for case in self.cases]
        numbers = ", ".join(sorted({f.clause.number.rpartition(" ")[2] for f in own}))
        cited = Clause(f"{own[0].clause.number.rpartition(' ')[0]} {numbers}", weakest(f.clause.standing for f in own))
        return given(factors[key].symbol.partition(",")[0], [[f.value] for f in own], STRESS, cited)

    def reduced(self, value: Operand, *keys: str) -> Operand:
        """By ξ1 and other factors. The 2012 edition has its margin in the loads."""
        return value if self.basis.allowable else reduce(mul, map(self.basis.traced, ("xi1", *keys))) * value

    def live(self, letter: str, forces: Forces, sign: int = 0) -> Value:
        """As each case places it, or else at one extreme."""
        unit, scale = _UNITS[letter]
        if sign:
            return given(f"{letter}L,{'max' if sign > 0 else 'min'}", forces["L_max" if sign > 0 else "L_min"] / scale, unit)
        return given(f"{letter}L", np.where(self.signs > 0, forces["L_max"], forces["L_min"]) / scale, unit)

    def lasting(self, letter: str, forces: Forces) -> Value:
        """Dead load and the secondary forces. The creep that relieves torsion is over before traffic comes, and goes with the prestress."""
        unit, scale = _UNITS[letter]
        parts = {key: forces.get(key, 0.0) for key in ("D1", "D2", "SH")} | {"PS": forces.get("PS", 0.0) + forces.get("CR", 0.0)}
        acting = (key for key, values in parts.items() if key == "D2" or np.abs(values).max(initial=0.0) > 1e-4 * scale)
        return reduce(add, (self.gamma[key] * given(letter + key, np.asarray(parts[key]) / scale, unit) for key in acting))

    def design(self, letter: str, forces: Forces, sign: int = 0) -> Value:
        """A temperature difference acts only where it is adverse."""
        (unit, scale), signs = _UNITS[letter], sign or self.signs
        total = self.lasting(letter, forces) + self.gamma["L"] * self.live(letter, forces, sign)
        if "TF" in forces and self.gamma["TF"].data.any():
            total = total + self.gamma["TF"] * given(f"{letter}TF", forces["TF"] * (signs * forces["TF"] > 0) / scale, unit)
        return named(f"{letter}d", total, unit)

    def torque(self, forces: Forces) -> Value:
        """The size of the worse extreme. It is taken together with the extremes of shear, which is on the safe side."""
        lasting = named("T0", self.lasting("T", forces), "kN·m")
        size = maximum(*(abs(lasting + self.gamma["L"] * self.live("T", forces, sign)) for sign in (1, -1)))
        if self.gamma["TF"].data.any():
            size = size + self.gamma["TF"] * abs(given("TTF", forces["TF"] / 1e6, "kN·m"))
        return named("Td", size, "kN·m")


def tension(
    c: Context, key: str, title: Text, number: str, fibres: Sequence[Value], limit: Value, applies: Mask | bool = True
) -> Check:
    """Where every fibre is in compression, the one nearest to tension is shown."""
    check = c.check(key, title, number, stress("σt", maximum(*fibres, 0.0)), limit, applies)
    return replace(check, reserve=np.maximum(-(maximum(*fibres) / limit).data, 0.0))


def no_tension(c: Context, key: str, title: Text, number: str, loads: Value, prestress: Value, applies: Mask) -> Check:
    """Where no tension is allowed, the ratio is what pulls a fibre over what presses it."""
    pull = stress("σpull", maximum(loads, 0.0) + maximum(prestress, 0.0))
    press = named("σpress", maximum(-loads, 0.0) + maximum(-prestress, 0.0) + _NIL, STRESS, Clause(number, RECALLED))
    return c.check(key, title, number, pull, press, applies)


def unless(check: Check, *lacks: Lack) -> Check:
    """With no verdict where something that it needs is not known."""
    for places, reason, setting in lacks:
        check = undecided(check, places & np.isfinite(check.envelope), reason, setting)
    return check


def ultimate(basis: Basis) -> tuple[str, ...]:
    return ("ultimate",) if basis.allowable else ("variable",)
