"""The forces on each cross frame as a whole."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ...analysis.bracing import deck_edge
from ...analysis.bracing.frames import FramePaths
from ...analysis.loads.live import impact, t_load_factor
from ...model.bracing import FrameEffects
from ...model.results import Place, Reading
from ...model.trace import Array
from ..context import Mask
from .forces import Force, horizontal


@dataclass(frozen=True)
class Frames:
    """Each force has an entry for each of the bridge's cross frames."""

    reading: Reading
    paths: FramePaths
    acting: Mask
    under_deck: Mask
    sagging: Force  # these three from the grillage
    hogging: Force
    shear: Force
    deck_moment: Force  # these two from the deck and the wheels between the girders
    deck_shear: Force
    across: Force  # from wind and earthquake, along the frame
    by_hand: Mask  # false where the shell model gives all but what comes from the deck

    def place(self, index: int, suffix: str = "", elements: tuple[str, ...] = (), description: str = "") -> Place:
        frame, (left, right) = self.reading.bridge.cross_frames[index], self.paths.ends[index].tolist()
        line = (tuple(left), tuple(right))
        return Place(frame.name + suffix, sum(frame.stations) / 2, elements or frame.elements, description, line)

    @property
    def height(self) -> Array:
        """Through which a horizontal force passes between the deck and the girders' feet; zero without portal action."""
        bridge, basis = self.reading.bridge, self.reading.basis
        depth = [
            max(girder.section_at(at).depth for girder, at in zip(bridge.girders[f.bay :], f.stations, strict=False))
            for f in bridge.cross_frames
        ]
        return (depth + basis.horizontal.bearing_height * self.paths.on_support) * basis.bracing.portal_action

    def portal(self) -> tuple[Force, Force]:
        """The end moment and the shear of a beam that carries a horizontal force through the girders' depth, bent in an S.

        At a support that is its whole force. Elsewhere, where no laterals take it, it is what acts on the girders' lower half.
        """
        bridge, basis, paths = self.reading.bridge, self.reading.basis, self.paths
        loads, support = basis.horizontal, paths.on_support
        steel = np.subtract(loads.inertia, loads.deck_inertia)
        lower = horizontal(paths.areas, {"WS": loads.wind_on_girders}, steel.tolist()) * (paths.secant / paths.bays / 2)
        force = self.across * support + lower * (~support & (not bridge.laterals) & self.by_hand)
        moment = force * (self.height / 2)
        return moment, moment * (2 / paths.length)


def frame_forces(reading: Reading, effects: FrameEffects, paths: FramePaths, by_hand: Mask) -> Frames:
    loads, support = reading.basis.horizontal, paths.on_support
    wind = {"WS": np.where(support, loads.wind, loads.wind_on_girders), "WL": support * loads.wind_on_traffic}
    across = horizontal(paths.areas, wind, loads.inertia) * (paths.secant / paths.bays)
    under_deck = paths.under_deck(reading.bridge, reading.basis.bracing.deck_bears_on)
    sagging, hogging = (Force.analysed(effects.moment, (sign, sign)) * by_hand for sign in (1, -1))
    shear, from_deck = Force.analysed(effects.shear, (1, -1)) * by_hand, _from_deck(reading, paths, under_deck)
    return Frames(reading, paths, effects.acting, under_deck, sagging, hogging, shear, *from_deck, across * by_hand, by_hand)


def _from_deck(reading: Reading, paths: FramePaths, under_deck: Mask) -> tuple[Force, Force]:
    bridge, basis, count = reading.bridge, reading.basis, len(under_deck)
    forces: dict[str, Array] = {key: np.zeros((2, count)) for key in ("D1", "D2", "L")}
    wheels, lengths = cache(deck_edge.wheels), paths.length
    for index in np.flatnonzero(under_deck):
        frame, spacing, length = bridge.cross_frames[index], paths.spacing[index], lengths[index]
        (left, right), at = bridge.girders[frame.bay : frame.bay + 2], sum(frame.stations) / 2
        overruns = {0: at - (left.start + right.start) / 2, paths.last_support: (left.end + right.end) / 2 - at}
        beyond = overruns.get(paths.support[index])
        unit = deck_edge.slab(spacing, length, 2 if beyond is None else 1, max(beyond or 0.0, 0.0))
        weight = frame.volume * basis["concrete_weight" if frame.concrete else "steel_weight"] * 1e-6
        before, after = (deck_edge.pressure(bridge, reading.loads, frame.bay, stage) for stage in ("before", "after"))
        forces["D1"][:, index] = before * unit + weight * np.array([length / 8, 0.5])
        forces["D2"][:, index] = after * unit
        wheel = basis["wheel_load"] * 1000 * (1 + impact(length)) * (t_load_factor(length) if basis.live_load == "B" else 1)
        moment, _, shear = wheels(spacing)
        forces["L"][:, index] = wheel * np.array([moment * length / spacing, shear])
    return Force.of(count, {k: f[0] for k, f in forces.items()}), Force.of(count, {k: f[1] for k, f in forces.items()})
