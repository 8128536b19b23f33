"""What an analysis gives: unfactored forces and displacements along each girder.

Sagging moments, upward reactions and downward deflections are positive. The actions are:

    D1, D2        dead load before and after composite action
    CR, SH, TF    creep, shrinkage, and the slab colder than the steel; forces are the secondary ones
    L_max, L_min  the live-load envelope, with impact
    SD_max, SD_min  the envelope of support settlement, if any is set
    WS, WL, EQ1, EQ2  from the shell model only: the size of the effect of wind and earthquake, which act either way
    PS            of concrete girders only: the deflection from prestress, and the secondary forces of a second stage
    D1_own        of concrete girders only: the part of D1 that is a girder's own weight

Where the deck is poured in turn, the moment and shear that later pours put on hardened deck count as D2.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from .bracing import FrameEffects
from .continuity import Comparison
from .fatigue import FatigueEffects
from .plates import ISection
from .section import StagedSection
from .text import Text
from .trace import Array

if TYPE_CHECKING:
    from .shell import ShellEffects


@dataclass(frozen=True)
class LoadPosition:
    """Where the live load stood for one extreme value."""

    load: str  # "L" or "T"
    station: float  # where the p1 patch starts, or where the axles stand
    offsets: tuple[float, ...]  # the middle of the main band, or of each axle
    weights: tuple[float, ...] = ()  # of each axle: 1, or a half


@dataclass(frozen=True)
class Surfaces:
    """The influence surfaces of the finished bridge, and the loads that were placed on them. Arrays are by span.

    A response is a girder's "moment", "shear" or "deflection" at one of its stations, or its "reaction" at a support.
    """

    # Works out again those of a girder, response and indices: by index, row of the deck, end of the row, and line loaded.
    of: Callable[[int, str, NDArray[np.intp]], Array]
    row_edges: Array  # in spans from the first support
    impact: Array
    p1: Mapping[str, float]  # by response, in kN/m²
    p2: Array  # in kN/m²; also the crowd on a footway, which has no impact
    patch_length: float
    band_width: float
    wheel: Array  # of the T load, to be raised by that impact
    gauge: float
    lines: tuple[float, ...]  # the offsets at which they have ordinates, from left to right


@dataclass(frozen=True)
class Pour:
    """A girder just after one pour of the deck, with D1 and D2 as they then stand."""

    hardened: NDArray[np.bool_]
    moment: Mapping[str, Array]
    shear: Mapping[str, Array]
    reactions: Mapping[str, Array]


@dataclass(frozen=True)
class GirderEffects:
    stations: Array  # twice where a force jumps or a property changes
    inside: Array  # for each, the middle of the element that it belongs to
    jumps: NDArray[np.bool_]  # a force may jump here
    staged: StagedSection | None  # of a steel girder
    moment: Mapping[str, Array]  # also L_at_shear_max and L_at_shear_min
    shear: Mapping[str, Array]  # also L_at_moment_max and L_at_moment_min
    torsion: Mapping[str, Array]
    deflection: Mapping[str, Array]  # also L_max_no_impact
    reactions: Mapping[str, Array]
    positions: Mapping[str, tuple[LoadPosition, ...]]  # for the _max and _min of moment, shear and reaction, and deflection_max
    fatigue: FatigueEffects | None = None
    cracked: NDArray[np.bool_] | bool = False  # where the analysis took the deck to crack
    pours: tuple[Pour, ...] = ()
    across: Mapping[str, Array] | None = (
        None  # from the shell model: the size of the force across each bearing, by horizontal action
    )

    @property
    def section(self) -> StagedSection:
        assert self.staged
        return self.staged

    @property
    def integrated(self) -> bool:
        """From the stresses of the shell model."""
        return self.across is not None

    @property
    def distinct(self) -> NDArray[np.bool_]:
        """The stations to list: twice only where a force may jump."""
        return np.append(True, np.diff(self.stations) != 0) | self.jumps

    def in_service(self, response: str, sign: int) -> Array:
        """The moment, shear or reactions under dead load, with the largest (sign 1) or the least live load."""
        own = getattr(self, response)
        return own["D1"] + own["D2"] + own["L_max" if sign > 0 else "L_min"]

    @property
    def camber(self) -> Array:
        """The rise that cancels the permanent deflection."""
        sag = self.deflection
        return sag["D1"] + sag["D2"] + sag["CR"] + sag["SH"] + sag.get("PS", 0.0)


@dataclass(frozen=True)
class Bar:
    member: str
    nodes: tuple[int, int]
    steel_inertia: float  # nil in a concrete bridge
    composite_inertia: float
    section: ISection | None
    torsion_constant: float = 0.0


@dataclass(frozen=True)
class Skeleton:
    """The analysis model as exporters see it, in the local frame."""

    points: Array
    bars: tuple[Bar, ...]
    supports: tuple[tuple[int, ...], ...]  # nodes, by girder


@dataclass(frozen=True)
class Effects:
    girders: tuple[GirderEffects, ...]
    skeleton: Skeleton
    method: tuple[Text, ...]
    frames: FrameEffects | None = None
    comparisons: tuple[Comparison, ...] = ()
    surfaces: Surfaces | None = None
    shell: "ShellEffects | None" = None  # with it, the skeleton, frames and comparisons are still the grillage's
