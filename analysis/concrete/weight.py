"""The dead loads of a concrete girder bridge."""

from ...model.basis import Basis, DeadLoad, GirderLoad
from ...model.bridge import Bridge
from ...model.concrete import cast_segments
from ...model.precast import cast_volume
from ..loads.dead import CROSS_BEAMS, HAUNCH, JOINTS, PRECAST, SLAB, Allowances, along_girder, weigh_deck


def weigh_concrete(bridge: Bridge, basis: Basis, allowances: Allowances) -> list[DeadLoad]:
    """A deck of flanges weighs with its girders."""
    loads = [load for load in weigh_deck(bridge, basis, allowances) if bridge.composite or load.title != SLAB]
    precast, cast = basis["girder_weight"] * 1e-6, basis["concrete_weight"] * 1e-6
    for index, girder in enumerate(bridge.girders):
        ribs, segments = girder.fittings / (girder.end - girder.start), cast_segments(girder)
        lines = [(PRECAST, precast * (s.volume / (s.end - s.start) + ribs), s.start, s.end) for s in segments]
        lines += [(HAUNCH, cast * prism.area, prism.start, prism.end) for prism in girder.haunches]
        if not bridge.composite:
            lines.append((JOINTS, cast * cast_volume(bridge, index) / (girder.end - girder.start), girder.start, girder.end))
        loads += along_girder(bridge, index, lines, allowances)
        loads += [
            GirderLoad(CROSS_BEAMS, "before", index, cast * frame.volume / 2, at, at) for at, frame in bridge.frames_on(index)
        ]
    return loads
