"""Continuous composite action: how the deck is taken over the piers, and what each way of taking it gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from .section import StagedSection
from .text import Text

Stiffness = Literal["uncracked", "cracked", "tension-stiffening", "iterated"]
STIFFNESS: dict[Stiffness, Text] = {
    "uncracked": Text("uncracked", "全断面有効"),
    "cracked": Text("cracked over 0.15 L", "0.15L 鋼桁＋鉄筋"),
    "tension-stiffening": Text("tension stiffening", "0.15L テンションスティフニング"),
    "iterated": Text("iterated", "繰返し計算"),
}
CRACKED_SHARE = 0.15  # of the span on each side of a pier
FIXED_LENGTH: tuple[Stiffness, ...] = ("cracked", "tension-stiffening")  # the models that soften that share
LEAST_SPAN_RATIO = 0.6  # of two adjacent spans, for that share to hold
CRACK_METHODS = ("jsce-steel", "jsce-concrete", "railway", "nakazono", "eurocode-2", "hanswille")
Reach = tuple[float, float]  # along the bridge, in spans from the first support: 1.5 is the middle of the second span


def span_ratio(spans: Sequence[float]) -> float:
    """The least ratio of two adjacent spans."""
    return min((min(pair) / max(pair) for pair in pairwise(spans)), default=1.0)


@dataclass(frozen=True)
class Continuity:
    stiffness: Stiffness = "uncracked"
    tensile_strength: float | None = None  # of the deck's concrete; None for the usual one at its σck
    pours: tuple[tuple[Reach, ...], ...] = ()  # in their order; none if the whole deck is placed at once
    settlements: tuple[float, ...] = ()  # of each line of bearings; any of them may settle, or not
    round_pier_moments: bool = False
    crack_methods: tuple[str, ...] = CRACK_METHODS
    exposure: str = "normal"

    @property
    def joints(self) -> list[float]:
        """The ends of the pours."""
        return [at for pour in self.pours for reach in pour for at in reach]

    def tensile(self, strength: float) -> float:
        """0.23 σck^(2/3), as in the JSCE's concrete standard."""
        return self.tensile_strength or float(0.23 * strength ** (2 / 3))


@dataclass(frozen=True)
class Outcome:
    """One stiffness model at one place."""

    moments: Mapping[str, float]  # D1, D2, L, CR, SH and TF
    cracked: tuple[float, float]  # the length before and after a pier, as shares of those spans
    rebar_factor: float  # by which tension stiffening enlarges the rebar


@dataclass(frozen=True)
class Comparison:
    """The stiffness models over a pier, or in the middle of a span, on the girder that bends most there."""

    girder: int
    station: float
    over_pier: bool
    section: StagedSection
    outcomes: Mapping[Stiffness, Outcome]
