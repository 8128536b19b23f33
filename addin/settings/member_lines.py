"""What `ketacheck init` writes for the girders and their bracing."""

from collections.abc import Iterator
from typing import Any

from ...model.bridge import Bridge, Girder, Segment
from ...model.text import Text
from .bracing_lines import frame_lines, lateral_lines
from .lines import EXAMPLE, Line, in_m
from .stiffener_lines import girder_stiffener_lines, stiffener_lines


def member_lines(bridge: Bridge) -> Iterator[Line]:
    grades = {plate.grade for girder in bridge.girders for segment in girder.segments for plate in segment.section.plates}
    if not all(girder.studs for girder in bridge.girders):
        yield from (
            "",
            Text(
                "The model has no studs. They are not checked until this table is set.",
                "モデルにスタッドがありません。この表を設定するまで照査しません。",
            ),
        )
        yield from (
            "# [studs]",
            ("diameter_mm", 19, EXAMPLE),
            ("height_mm", 150, None),
            ("per_row", 3, None),
            ("pitch_mm", 200, None),
        )
        yield "zones", [], Text.same("[{ from_m = 0, to_m = 3, pitch_mm = 125 }]")
    yield from stiffener_lines(bridge)
    for girder in bridge.girders:
        yield from _girder(girder, mixed=len(grades) > 1)
        yield from girder_stiffener_lines(girder)
    yield from frame_lines(bridge)
    yield from lateral_lines(bridge)


def _plates(segment: Segment) -> dict[str, Any]:
    top, web, bottom = ([plate.width, plate.thickness] for plate in segment.section.plates)
    webs = {"web_heights_mm": segment.web_heights, "web_thickness_mm": web[1]} if segment.web_heights else {"web_mm": web}
    return {"top_flange_mm": top, **webs, "bottom_flange_mm": bottom}


def bearing_lines(girder: Girder) -> Iterator[Line]:
    yield f"\n[girders.{girder.name}]"
    yield (
        "bearings_m",
        [in_m(support - girder.start) for support in girder.supports],
        Text("from the girder's start", "桁の始端からの距離"),
    )


def _girder(girder: Girder, mixed: bool) -> Iterator[Line]:
    yield from bearing_lines(girder)
    segments = [
        {"from_m": in_m(s.start), "to_m": in_m(s.end)}
        | _plates(s)
        | {"haunch_mm": s.haunch}
        | ({"grades": [p.grade for p in s.section.plates]} if mixed else {})
        for s in girder.segments
    ]
    yield "segments", segments, None if mixed else Text('each may also have grade = "SM490Y"', 'grade = "SM490Y" も指定できます')
    if girder.studs:
        first = girder.studs[0]
        yield f"# [girders.{girder.name}.studs]"
        yield from (("diameter_mm", first.diameter, None), ("height_mm", first.height, None))
        yield from (("per_row", first.per_row, None), ("pitch_mm", max(zone.pitch for zone in girder.studs), None))
        yield (
            "zones",
            [{"from_m": in_m(z.start), "to_m": in_m(z.end), "pitch_mm": z.pitch, "per_row": z.per_row} for z in girder.studs],
            None,
        )
