"""All the bracing of a bridge, sorted into the kinds that take the same checks."""

from dataclasses import dataclass

import numpy as np

from ...analysis.bracing.frames import FramePaths, frame_paths
from ...analysis.bracing.laterals import LateralPaths, lateral_paths
from ..context import Mask
from ..topic import Analysed
from . import from_shell
from .frames import frame_forces
from .members import Bars, Beams, beams, is_truss, lateral_bars, sway_bars


@dataclass(frozen=True)
class System:
    """A kind that the bridge lacks is None."""

    frame_paths: FramePaths
    lateral_paths: LateralPaths
    laterals: Bars | None
    support_beams: Beams | None = None
    span_beams: Beams | None = None
    sway_bars: Bars | None = None
    wheel_chords: Mask | None = None  # among the sway frames' bars
    whole_frames: Beams | None = None  # sway frames whose bars are not known


def system(analysed: Analysed, by_hand: bool = False) -> System:
    """`by_hand` gives the forces of the grillage and the usual load paths, even where there is a shell model."""
    reading, bridge, shell = analysed.reading, analysed.reading.bridge, None if by_hand else analysed.effects.shell
    paths = frame_paths(bridge)
    trusses = lateral_paths(bridge, paths)
    laterals = lateral_bars(reading, trusses) if bridge.laterals else None
    if shell and laterals:
        laterals = from_shell.laterals(laterals, shell.bracing)
    if analysed.effects.frames is None:
        return System(paths, trusses, laterals)
    meshed = shell.bracing.frames_meshed if shell else np.zeros(len(bridge.cross_frames), dtype=bool)
    frames = frame_forces(reading, analysed.effects.frames, paths, ~meshed)
    solid, truss = np.array([(frame.kind == "beam", is_truss(frame)) for frame in bridge.cross_frames]).T
    kinds = solid & paths.on_support, solid & ~paths.on_support, ~solid & ~truss
    found = [beams(frames, among) if among.any() else None for among in kinds]
    bars, wheel_chords = sway_bars(frames, truss) if truss.any() else (None, None)
    if shell:
        found = [own and from_shell.beams(own, shell.bracing, reading.basis) for own in found]
        bars = bars and from_shell.sway_bars(bars, shell.bracing)
    return System(paths, trusses, laterals, found[0], found[1], bars, wheel_chords, found[2])
