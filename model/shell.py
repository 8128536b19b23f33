"""The shell model: how it is to be built, and what it gives beyond the girders' forces."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from .fe import FeModel, Indices
from .text import Text
from .trace import Array

if TYPE_CHECKING:
    from .effects import Effects

Holding = Literal["shared", "first-girder"]
HOLDINGS: dict[Holding, Text] = {
    "shared": Text("shared equally by a line's bearings", "1支承線の支承で均等に分担"),
    "first-girder": Text("by the first girder's bearing", "左端の主桁の支承のみ固定"),
}
Actions = Mapping[str, Array]  # unfactored, by the actions of model/effects.py. Wind and earthquake are sizes, of either sign


@dataclass(frozen=True)
class ShellDesign:
    size: float  # the longest side of an element, but for distortion
    holding: Holding = "shared"  # which bearings hold the bridge in plan
    fixed_line: int = 0  # the line of bearings that holds it lengthways
    vertical: float | None = None  # the stiffness of one bearing; None is rigid
    along: float | None = None  # with this, every bearing holds lengthways
    across: float | None = None


class Part(IntEnum):
    DECK = 0
    TOP_FLANGE = 1
    WEB = 2
    BOTTOM_FLANGE = 3
    STIFFENER = 4
    CROSS_BEAM = 5
    BAR = 6


PARTS = {
    Part.DECK: Text("deck", "床版"),
    Part.TOP_FLANGE: Text("top flange", "上フランジ"),
    Part.WEB: Text("web", "腹板"),
    Part.BOTTOM_FLANGE: Text("bottom flange", "下フランジ"),
    Part.STIFFENER: Text("stiffener", "補剛材"),
    Part.CROSS_BEAM: Text("cross beam", "横桁"),
    Part.BAR: Text("bar", "棒部材"),
}


@dataclass(frozen=True)
class Labels:
    """Of each shell, and then each bar."""

    names: tuple[str, ...]
    members: Indices  # among the names
    parts: Indices


@dataclass(frozen=True)
class LoadCase:
    key: str
    title: Text
    loads: Array  # the forces on each node
    motions: Array  # its translations
    membrane: Array  # σ1, σ2 and τ at the centre of each shell, in its own axes
    bending: Array  # what each face adds or takes away
    tensions: Array  # in each bar
    strained: bool = False  # it comes of a free strain, which `loads` do not hold


@dataclass(frozen=True)
class Stage:
    key: str
    model: FeModel
    cases: tuple[LoadCase, ...]


@dataclass(frozen=True)
class Mode:
    value: float  # a frequency in Hz, or a buckling factor
    shape: Array  # the translations of each node, of which the largest is 1
    member: str  # that moves most
    part: Part
    station: float  # near which it does
    mass_shares: tuple[float, ...] = ()  # of a vibration: the effective mass along, across and upward
    pour: int = 0  # of buckling: the pour that is wet, counted from 1, if there are several


@dataclass(frozen=True)
class BracingForces:
    """The last index counts the bridge's cross frames, or its laterals. Tension and sagging are positive."""

    moment: Actions  # by end and frame
    shear: Actions  # the same
    axial: Actions  # the same
    struts: Actions  # by role (top chord, bottom chord, diagonal), by the two bars that may have that role, and by frame
    laterals: Actions
    frames_meshed: NDArray[np.bool_]
    laterals_meshed: NDArray[np.bool_]


@dataclass(frozen=True)
class FlangeStress:
    """In the middle of a span or beside a pier, at the centre of one row of shells."""

    girder: int
    station: float
    span: int  # that it is the middle of, or that ends on its pier
    over_pier: bool
    stresses: Actions  # the top flange's mean, the bottom flange's mean, and the bottom flange's left and right tips


@dataclass(frozen=True)
class Profile:
    """Stress through a girder's depth: along it beside a pier, or upright in a bearing stiffener."""

    girder: int
    support: int
    upright: bool
    station: float
    heights: Array  # above the underside of the steel
    stresses: Array  # under dead load, and the live load placed for the pier's moment or the reaction


@dataclass(frozen=True)
class LateralShare:
    span: int
    action: str
    mean: float  # of the shear in plan, over the span
    at_ends: float  # the larger, in its first and last tenth


@dataclass(frozen=True)
class ShellEffects:
    design: ShellDesign
    labels: Labels
    stages: tuple[Stage, ...]  # steel, pour2 and so on, finished, and for a non-composite deck anchored
    unknowns: int
    vibration: tuple[Mode, ...]
    buckling: tuple[Mode, ...]
    bracing: BracingForces
    flanges: tuple[FlangeStress, ...]
    profiles: tuple[Profile, ...]
    lateral_shares: tuple[LateralShare, ...]
    stand_ins: tuple[tuple[str, Text], ...]  # what the mesh had to assume or left out, by setting
    grillage: "Effects"  # the same bridge, to compare


def surface_mises(membrane: Array, bending: Array) -> Array:
    """On the worse face of each shell."""
    first, second, shear = np.moveaxis(np.array([membrane + bending, membrane - bending]), -1, 0)
    return np.sqrt((first**2 - first * second + second**2 + 3 * shear**2).max(axis=0))
