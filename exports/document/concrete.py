"""What concrete girders add to a bridge's record."""

from ...model.bridge import Girder
from ...model.concrete import ConcreteDesign, Tendon, cast_segments, soffits
from ...model.outline import Outline
from ...model.results import Reading
from ...model.torsion import st_venant
from .units import Data, between, in_m


def add_concrete(record: Data, reading: Reading) -> Data:
    bridge, design = reading.bridge, reading.basis.concrete
    assert design
    for own, girder in zip(record["girders"], bridge.girders, strict=True):
        own |= _girder(girder)
    for own, frame in zip(record["cross_frames"], bridge.cross_frames, strict=True):
        own |= {"width_mm": frame.width, "depth_mm": frame.depth}
    return record | {"type": "concrete-girder", "concrete": _design(design)}


def _design(design: ConcreteDesign) -> Data:
    strengths = {"girder_N_mm2": design.strength, "transfer_N_mm2": round(design.transfer_strength, 3)}
    return strengths | {"tensioning": "pre" if design.pretensioned else "post"}


def _girder(girder: Girder) -> Data:
    return {
        "segments": [],
        "outlines": [
            between(s.start, s.end) | {"start": _outline(s.outlines[0]), "end": _outline(s.outlines[1])}
            for s in cast_segments(girder)
        ],
        "tendons": [_tendon(girder, tendon) for tendon in girder.tendons],
        "stirrups": [between(z.start, z.end) | {"diameter_mm": z.diameter, "pitch_mm": z.pitch} for z in girder.stirrups],
    }


def _outline(outline: Outline) -> Data:
    moments = outline.moments
    return {
        "depth_mm": -outline.bottom,
        "web_mm": outline.web.width,
        "area_m2": round(moments.area / 1e6, 6),
        "centroid_mm": round(moments.centroid - outline.bottom, 1),
        "inertia_m4": round(moments.inertia / 1e12, 6),
        "torsion_constant_m4": round(st_venant(outline).constant / 1e12, 6),
        "points_mm": outline.array.tolist(),
    }


def _tendon(girder: Girder, tendon: Tendon) -> Data:
    return {
        "name": tendon.name,
        "elements": [tendon.element] if tendon.element else [],
        "count": tendon.count,
        "strand": tendon.strand.label,
        "area_mm2": tendon.strand.area,
        "jacking_N_mm2": tendon.jacking,
        "second_stage": tendon.second_stage,
        "stations_m": in_m(*tendon.stations),
        "heights_mm": (tendon.levels - soffits(girder, tendon.stations)).round(1).tolist(),
        "offsets_mm": [round(offset, 1) + 0.0 for offset in tendon.offsets],
    }
