"""A bridge as it was recognised and completed by the settings."""

from ...model.bars import Shape
from ...model.basis import DeadLoad, DeckLoad
from ...model.bridge import BayMember, Bridge, CrossFrame, Girder, RebarZone, Segment
from ...model.plates import ISection, Plate
from ...model.provenance import Note
from ...model.results import Reading
from ...model.splices import PLATES, Connection, Splice
from .units import Data, between, in_m


def described(reading: Reading) -> Data:
    bridge, deck = reading.bridge, reading.bridge.deck
    record = {
        "name": reading.name,
        "type": "steel-i-girder",
        "composite": bridge.composite,
        "code": reading.basis.code,
        "live_load": reading.basis.traffic,
        "spans_m": in_m(*bridge.spans),
        "skew_deg": [round(skew, 2) for skew in bridge.skews],
        "radius_m": bridge.radius and in_m(abs(bridge.radius))[0],
        "deck": {
            "width_m": in_m(deck.width)[0],
            "thickness_mm": deck.thickness,
            "edges_m": in_m(*deck.edges),
            "carriageway_m": in_m(*deck.carriageway),
            "footways_m": [in_m(*band) for band in deck.footways],
            "kerbs": [{"offset_m": in_m(kerb.centroid)[0], "area_m2": round(kerb.area / 1e6, 6)} for kerb in deck.kerbs],
            "concrete_N_mm2": deck.strength,
            "elements": list(deck.elements),
        },
        "girders": [_girder(girder) for girder in bridge.girders],
        "cross_frames": [_frame(frame) for frame in bridge.cross_frames],
        "laterals": [_bay_member(member) | {"shape": _shape(member.shape)} for member in bridge.laterals],
        "dead_loads": [_load(load, bridge) for load in reading.loads],
        "inputs": [_note(note) | {"source": note.source.value} for note in reading.notes],
        "assumptions": [_note(note) for note in reading.assumptions],
        "steel_t": round(reading.steel_tonnes, 3),
    }
    if bridge.concrete:
        from .concrete import add_concrete  # a steel bridge does not pay for importing it

        return add_concrete(record, reading)
    return record


def _note(note: Note) -> Data:
    return {"what": note.what.en, "value": note.value.en, "setting": note.setting}


def _size(plate: Plate | None) -> list[float] | None:
    return [plate.width, plate.thickness] if plate else None


def _plate(plate: Plate | None) -> Data:
    return {"plate_mm": _size(plate), "grade": plate.grade if plate else None}


def _section(section: ISection) -> Data:
    sizes = dict(zip(("top_flange_mm", "web_mm", "bottom_flange_mm"), map(_size, section.plates), strict=True))
    return sizes | {"grades": [plate.grade for plate in section.plates]}


def _segment(segment: Segment) -> Data:
    varying = {"web_heights_mm": list(segment.web_heights)} if segment.web_heights else {}
    return between(segment.start, segment.end) | _section(segment.section) | {"haunch_mm": segment.haunch} | varying


def _rebar(zone: RebarZone) -> Data:
    layers = [{"diameter_mm": layer.diameter, "pitch_mm": layer.pitch, "depth_mm": layer.depth} for layer in zone.layers]
    return between(zone.start, zone.end) | {"layers": layers, "assumed": zone.assumed}


def _connection(connection: Connection) -> Data:
    covers = [_plate(cover) | {"length_mm": cover.length} for cover in connection.covers]
    pattern = connection.pattern
    bolts = pattern and {
        "rows": list(pattern.rows),
        "pitch_mm": pattern.pitch,
        "gauge_mm": pattern.gauge,
        "edge_mm": pattern.edge,
    }
    return {"covers": covers, "bolts": bolts}


def _splice(splice: Splice) -> Data:
    bolt = {"diameter_mm": splice.bolt.diameter, "grade": splice.bolt.grade, "surface": splice.bolt.surface}
    connections = dict(zip(PLATES, map(_connection, splice.connections), strict=True))
    return {"station_m": in_m(splice.station)[0], "elements": list(splice.elements), "bolt": bolt} | connections


def _girder(girder: Girder) -> Data:
    return {
        "name": girder.name,
        "offset_m": in_m(girder.offset)[0],
        "depth_mm": max(segment.section.depth for segment in girder.segments),
        "elements": list(girder.elements),
        "supports_m": in_m(*girder.supports),
        "bearing_elements": list(girder.bearing_elements),
        "segments": [_segment(segment) for segment in girder.segments],
        "vertical_stiffeners_m": in_m(*girder.stiffener_stations),
        "vertical_stiffeners": [
            {"station_m": in_m(s.station)[0], **_plate(s.plate), "sides": s.sides, "elements": list(s.elements)}
            for s in girder.vertical_stiffeners
        ],
        "horizontal_stiffeners": [
            between(s.start, s.end) | {"depth_ratio": s.depth, **_plate(s.plate), "elements": list(s.elements)}
            for s in girder.horizontal_stiffeners
        ],
        "splices": [_splice(splice) for splice in girder.splices],
        "rebar": [_rebar(zone) for zone in girder.rebar],
        "studs": [
            between(z.start, z.end)
            | {"diameter_mm": z.diameter, "height_mm": z.height, "per_row": z.per_row, "pitch_mm": z.pitch}
            for z in girder.studs
        ],
    }


def _shape(shape: Shape | None) -> Data | None:
    if shape is None:
        return None
    sizes = {"area_mm2": shape.area, "r_min_mm": shape.r_min, "r_x_mm": shape.r_x}
    return {"kind": shape.kind, "label": shape.label, "grade": shape.grade} | {key: round(v, 2) for key, v in sizes.items()}


def _bay_member(member: BayMember) -> Data:
    return {"name": member.name, "bay": member.bay + 1, "stations_m": in_m(*member.stations), "elements": list(member.elements)}


def _frame(frame: CrossFrame) -> Data:
    return _bay_member(frame) | {
        "kind": frame.kind,
        "inertia_cm4": round(frame.inertia / 1e4, 1),
        "shear_area_cm2": frame.shear_area and round(frame.shear_area / 100, 3),
        "distributes": frame.distributes,
        "holds_top_flange": frame.holds_top,
        "holds_bottom_flange": frame.holds_bottom,
        "section": _section(frame.section) | {"channel": frame.section.channel} if frame.section else None,
        "pattern": frame.pattern,
        "struts": [
            {"role": s.role, "shape": _shape(s.shape), "length_m": in_m(s.length)[0], "elements": list(s.elements)}
            for s in frame.struts
        ],
    }


def _load(load: DeadLoad, bridge: Bridge) -> Data:
    common = {"name": load.title.en, "stage": load.stage}
    if isinstance(load, DeckLoad):
        return common | {"kN_m": round(load.per_length, 6), "offsets_m": in_m(*load.band)}
    return common | {
        "girder": bridge.girders[load.girder].name,
        "kN": round(load.force / 1000, 6),
        "stations_m": in_m(load.start, load.end),
    }
