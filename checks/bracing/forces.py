"""A force in a row of bracing members, by action, and its design value."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...model.basis import HORIZONTAL, Basis, Combination, factor
from ...model.provenance import RECALLED
from ...model.results import Case
from ...model.trace import Array, Value, given, maximum, named
from ..context import Context

ACTIONS = ("D1", "D2", "SH", "SD", "TF", "L", "WS", "WL", "EQ1", "EQ2")
POURING = "pouring"  # by how much the worst pour of the deck exceeds D1; it enters in erection only
WIND_ALONE = factor("ka,W0", 1.20, "", "H24 II 3.1", RECALLED, "Increase under wind alone", "割増し係数（風荷重のみ）")


@dataclass(frozen=True)
class Force:
    """One sense of a force, such as sagging or compression, which is positive here. It is in N and mm.

    Each action that can vary or reverse is at its worst. A member has two sections, or two senses, of which the worse governs.
    """

    parts: Array  # by action, section and member

    @classmethod
    def of(cls, count: int, actions: Mapping[str, ArrayLike]) -> "Force":
        return cls(np.array([np.broadcast_to(actions.get(key, 0.0), (2, count)) for key in (*ACTIONS, POURING)], dtype=float))

    @classmethod
    def analysed(cls, effects: Mapping[str, Array], signs: tuple[int, int]) -> "Force":
        """From an analysis, with the sign that makes each of the two sections positive."""
        sign = np.array(signs)[:, None]
        actions = {key: sign * effects[key] for key in ("D1", "D2")} | {
            "SH": sign * (effects["CR"] + effects["SH"]),
            "SD": sum(np.maximum(sign * own, 0.0) for key, own in effects.items() if key.startswith("SD")),
            POURING: np.max(
                [sign * (own - effects["D1"]) for key, own in effects.items() if key.startswith(("D1", "pour"))], axis=0
            ),
            "TF": np.abs(effects["TF"]),
            "L": np.maximum(sign * effects["L_max"], sign * effects["L_min"]),
        }
        return cls.of(effects["D1"].shape[-1], actions | {key: effects[key] for key in HORIZONTAL if key in effects})

    def __add__(self, other: "Force") -> "Force":
        return Force(self.parts + other.parts)

    def __mul__(self, by: ArrayLike) -> "Force":
        return Force(self.parts * np.asarray(by))

    def __getitem__(self, members: NDArray[np.intp]) -> "Force":
        return Force(self.parts[:, :, members])

    def totals(self, combinations: Iterable[Combination]) -> Array:
        """By combination, section and member."""
        factors = [[*(c[key] for key in ACTIONS), 0.0 if c["D2"] else c["D1"]] for c in combinations]
        return np.tensordot(factors, self.parts, 1)

    def design(self, c: Context, symbol: str, tag: str = "") -> Value:
        """In kN, but for the symbols M and σ. It is zero where the force has the other sense."""
        unit, scale = {"M": ("kN·m", 1e6), "σ": ("N/mm²", 1.0)}.get(symbol, ("kN", 1e3))
        second = np.diff(self.totals(case.combination for case in c.cases), axis=1)[:, 0] > 0
        chosen = (np.where(second, self.parts[:, 1:], self.parts[:, :1]) / scale).round(6)
        chosen[0] += chosen[-1] * (c.gamma["D2"].data == 0)
        terms = [
            c.gamma[key] * given(f"{symbol}{key}{tag}", part, unit)
            for key, part in zip(ACTIONS, chosen[:-1], strict=True)
            if key == "D1" or (part.any() and c.gamma[key].data.any())
        ]
        return named(f"{symbol}d{tag}", maximum(sum(terms[1:], terms[0]), 0.0), unit)


def horizontal(areas: Array, wind: Mapping[str, ArrayLike], inertia: Sequence[ArrayLike]) -> Force:
    """Loads for each length, from either side. Wind takes the larger of the two influence areas, and inertia their sum."""
    actions = {key: np.abs(areas).max(axis=0) * load for key, load in wind.items()}
    actions |= {f"EQ{level}": np.abs(areas.sum(axis=0)) * load for level, load in enumerate(inertia, 1)}
    return Force.of(areas.shape[1], actions)


def restrained(basis: Basis, area: Array) -> Force:
    """A top flange or chord, held by the deck against their difference in temperature."""
    stress = basis["steel_modulus"] * basis["thermal_expansion"] * basis["temperature_difference"]
    return Force.of(len(area), {"TF": basis.bracing.temperature_restraint * stress * area})


def combinations(basis: Basis) -> list[Combination]:
    """Erection, which stands for every pour, and all those in service."""
    return [c for c in basis.combinations if not c.at_yield]


def context(name: str, basis: Basis, count: int, wind_alone: bool = False) -> Context:
    """With `wind_alone`, wind without traffic earns only the allowable-stress edition's lower increase."""
    own = combinations(basis)
    if wind_alone and basis.allowable:
        lower = {"increase": basis.factors["increase_wind_alone"]}
        own = [replace(c, resistance=lower) if c["WS"] and not c["L"] else c for c in own]
    return Context(name, basis, map(Case, own), count)
