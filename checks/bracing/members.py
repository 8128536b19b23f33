"""The bracing as members to check: beams with moments and shear, and bars with an axial force."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...analysis.bracing.laterals import LateralPaths
from ...model.bars import ROLES, Shape, alike
from ...model.bridge import CrossFrame
from ...model.results import Place, Reading
from ...model.trace import Array
from ..context import Mask
from .forces import Force, horizontal, restrained
from .frames import Frames


@dataclass(frozen=True)
class Beams:
    places: tuple[Place, ...]
    frames: tuple[CrossFrame, ...]
    length: Array
    under_deck: Mask
    sagging: Force
    hogging: Force
    shear: Force
    axial: Force  # of either sign
    indices: NDArray[np.intp]  # among the bridge's cross frames


@dataclass(frozen=True)
class Bars:
    places: tuple[Place, ...]
    shapes: tuple[Shape | None, ...]
    length: Array
    crossed: Mask  # another bar holds its middle, in the plane of the truss
    main: Mask  # a main member, and not a secondary one
    compression: Force
    tension: Force
    idle: Mask  # the grillage that carries the dead load leaves it out
    origins: tuple[NDArray[np.intp], ...] = ()  # of a sway frame's bars: the role of each, and its frame


def beams(frames: Frames, among: Mask) -> Beams:
    own, basis = np.flatnonzero(among), frames.reading.basis
    chosen = tuple(frames.reading.bridge.cross_frames[index] for index in own)
    sizes = [" / ".join(map(str, f.section.plates)) + f" {f.section.web.grade}" if f.section else "" for f in chosen]
    places = tuple(frames.place(index, description=size) for index, size in zip(own.tolist(), sizes, strict=True))
    moment, shear = frames.portal()
    sagging, hogging = frames.sagging + frames.deck_moment + moment, frames.hogging + moment
    shear += frames.shear + frames.deck_shear
    flanges = np.array([f.section.top.area if f.section and f.holds_top else 0.0 for f in chosen])
    axial = frames.across[own] + restrained(basis, flanges * (frames.by_hand | frames.under_deck)[own])
    forces = sagging[own], hogging[own], shear[own], axial
    return Beams(places, chosen, frames.paths.length[own], frames.under_deck[own], *forces, own)


def is_truss(frame: CrossFrame) -> bool:
    """Its bars are known well enough to resolve its forces. Lacking a chord, it must take no bending."""
    roles = {strut.role for strut in frame.struts}
    if frame.kind != "sway" or frame.pattern is None or "diagonal" not in roles:
        return False
    return bool(frame.depth) if len(roles) == 3 else len(roles) == 2 and not frame.inertia


def sway_bars(frames: Frames, among: Mask) -> tuple[Bars, Mask]:
    """Like bars of one frame are one member. The mask marks the top chords that carry wheels."""
    members, design = frames.reading.bridge.cross_frames, frames.reading.basis.bracing
    found = {
        (index, mark): [members[index].struts[number] for number in numbers]
        for index in np.flatnonzero(among).tolist()
        for mark, numbers in alike(members[index].struts).items()
    }
    places = []
    for (index, mark), struts in found.items():
        elements = tuple(dict.fromkeys(element for strut in struts for element in strut.elements))
        places.append(frames.place(index, f" {mark}", elements, _size(struts[0].shape)))

    own, shapes = np.array([index for index, _ in found], dtype=np.intp), tuple(struts[0].shape for struts in found.values())
    top, bottom, diagonal = (np.array([struts[0].role == role for struts in found.values()], dtype=bool) for role in ROLES)
    length = np.array([max(strut.length for strut in struts) for struts in found.values()])
    compression, tension = _resolved(frames, own, length, top, bottom)
    held = np.array([shape.area * members[index].holds_top for index, shape in zip(own, shapes, strict=True)]) * top
    warmed = restrained(frames.reading.basis, held * (frames.by_hand | frames.under_deck)[own])
    crossed = diagonal & design.crossings_joined & np.array([members[index].pattern == "X" for index in own], dtype=bool)
    main = (frames.acting | frames.under_deck)[own]
    idle, origins = (~frames.acting & frames.by_hand)[own], (bottom + 2 * diagonal, own)
    bars = Bars(tuple(places), shapes, length, crossed, main, compression + warmed, tension + warmed, idle, origins)
    return bars, top & frames.under_deck[own]


def _resolved(frames: Frames, own: NDArray[np.intp], length: Array, top: Mask, bottom: Mask) -> tuple[Force, Force]:
    """The compression and the tension of a pin-jointed truss. Both chords take the larger end moment."""
    design, members = frames.reading.basis.bracing, [frames.reading.bridge.cross_frames[index] for index in own]
    patterns, width, diagonal = np.array([f.pattern for f in members]), frames.paths.length[own], ~(top | bottom)
    run = np.where(np.isin(patterns, ("V", "A")), width / 2, width)
    depth = np.array([f.depth or np.nan for f in members], dtype=float)
    depth = np.where(np.isnan(depth), np.sqrt(np.maximum(length**2 - run**2, (run / 10) ** 2)), depth)
    slope = np.hypot(run, depth) / np.where(patterns == "X", 2, 1)

    # Only an apex under the top chord brings the wheels into the truss, which then has their moment at mid-span.
    wheels = frames.deck_moment[own] * (patterns == "A")
    sagging, hogging = (frames.sagging[own] + wheels) * (1 / depth), frames.hogging[own] * (1 / depth)
    sheared = (frames.shear[own] + wheels * (2 / width)) * (diagonal * slope / depth)

    one_chord = np.array([len({strut.role for strut in f.struts}) < 3 for f in members], dtype=bool)
    share = np.where(top, design.top_chord_share, design.bottom_chord_share)
    share = np.where(one_chord & ~diagonal, design.top_chord_share + design.bottom_chord_share, share)
    # At a support the force passes through the girders' whole height, of which the frame has only a part.
    leverage = np.maximum(frames.height[own] / depth, 1.0)
    share = np.where(frames.paths.on_support[own], np.where(diagonal | one_chord, leverage, (1 + leverage) / 2), share)
    either = sheared + frames.across[own] * (share * np.where(diagonal, slope / width, 1.0))
    return sagging * top + hogging * bottom + either, hogging * top + sagging * bottom + either


def lateral_bars(reading: Reading, paths: LateralPaths) -> Bars:
    laterals, loads, design = reading.bridge.laterals, reading.basis.horizontal, reading.basis.bracing
    rest = 1 - loads.deck_share
    wind = {"WS": max(design.lateral_wind_share * loads.wind_on_girders, rest * loads.wind), "WL": rest * loads.wind_on_traffic}
    force = horizontal(paths.areas, wind, [max(design.lateral_inertia_share, rest) * load for load in loads.inertia])
    force *= paths.secant / paths.sharing
    if design.lateral_forces:
        force += Force.of(len(laterals), dict(zip(("D2", "L"), design.lateral_forces, strict=True)))
    places = tuple(Place(m.name, sum(m.stations) / 2, m.elements, _size(m.shape), m.ends) for m in laterals)
    main = np.full(len(laterals), not reading.bridge.straight)
    shapes, crossed = tuple(m.shape for m in laterals), paths.crossed & design.crossings_joined
    return Bars(places, shapes, paths.length, crossed, main, force, force, np.ones_like(main))


def _size(shape: Shape | None) -> str:
    return f"{shape.label} {shape.grade}".strip() if shape else ""
