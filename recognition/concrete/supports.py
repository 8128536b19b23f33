"""Where each concrete girder is supported: at its bearings, or failing those at its end cross beams or its ends."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...model.provenance import Note, Source
from ...model.text import Refusal, Text, metres
from ..scene import Scene, X, merged
from .beams import Beam
from .bodies import Body

_END_ZONE, _LARGEST_PAD = 2500.0, 1500.0
_ORIGINS = {
    "set": (Source.SET, Text("from the settings", "設定値")),
    "pads": (Source.MEASURED, Text("at the bearings", "支承の位置")),
    "beams": (
        Source.ASSUMED,
        Text("no bearings, so simply supported at the end cross beams", "支承がないため端横桁の位置で単純支持"),
    ),
    "ends": (Source.ASSUMED, Text("no bearings, so simply supported at the girder ends", "支承がないため桁端で単純支持")),
}


class Support(NamedTuple):
    x: float
    parts: frozenset[int] = frozenset()


def find_pads(scene: Scene, body: Body, soffits: Sequence[float]) -> list[Support]:
    """Both or none. `soffits` are the girder's at its two ends. Sole plates and seats in one stack count as the bearing."""
    size, pads = scene.boxes[1] - scene.boxes[0], []
    rays = scene.pierce([(0.0, body.y, soffit - below) for soffit in soffits for below in (8.0, 40.0, 90.0)], X)
    for end, x, inward in zip((rays[:3], rays[3:]), body.rib.ends[:, 0].tolist(), (1, -1), strict=True):
        levels = (
            [s for s in spans if 0 < inward * (s.middle - x) < _END_ZONE and size[s.part, :2].max() < _LARGEST_PAD]
            for spans in end
        )
        if found := [span for spans in levels for span in spans if span.part not in body.parts]:
            marked = [span for span in found if scene.solid(span.part).is_bearing] or found
            stack = merged(marked, 0.0)[0 if inward > 0 else -1]
            own = [span for span in marked if stack.holds(span.middle)]
            pads.append(Support(min(own, key=lambda span: span.length).middle, frozenset(span.part for span in own)))
    return pads if len(pads) == 2 else []


def place_supports(
    bodies: Sequence[Body], pads: Sequence[list[Support]], beams: Sequence[Beam], given: Mapping[str, Sequence[float]]
) -> tuple[list[list[Support]], list[Note]]:
    """`given` holds distances from the start of a girder, by its name."""
    framed = [_at_end_beams(index, body, beams) for index, body in enumerate(bodies)]
    supports, origins = [], dict[str, list[str]]()
    for index, body in enumerate(bodies):
        name, (start, end) = f"G{index + 1}", body.rib.ends[:, 0].tolist()
        if name in given:
            own, origin = _given(name, given[name], start, end, pads[index]), "set"
        elif body.rib.inner_supports:
            where = metres(*body.rib.inner_supports)
            raise Refusal(
                f"{name} runs on over a support, {where} from its start, and only simple spans of concrete girders can be checked. "
                f"If nothing carries it there, set girders.{name}.bearings_m.",
                f"{name} は始端から {where} の位置の支点をまたいで連続しています。コンクリート桁は単純桁のみ照査できます。"
                f"その位置で支持されていなければ girders.{name}.bearings_m を設定してください。",
            )
        elif pads[index]:
            own, origin = pads[index], "pads"
        else:
            own, origin = (framed[index], "beams") if all(framed) else ([Support(start), Support(end)], "ends")
        supports.append(own)
        origins.setdefault(origin, []).append(name)
    notes = []
    for origin, names in origins.items():
        (source, words), listed = _ORIGINS[origin], ", ".join(names)
        value = Text(f"{listed}: {words.en}", f"{listed}：{words.ja}")
        notes.append(Note(Text("Supports", "支点位置"), value, source, "girders.<name>.bearings_m"))
    return supports, notes


def _given(name: str, distances: Sequence[float], start: float, end: float, pads: list[Support]) -> list[Support]:
    if len(distances) != 2 or max(distances) > end - start + 1:
        raise Refusal(
            f"girders.{name}.bearings_m needs two distances from the girder's start, within its {metres(end - start)}. "
            "Only simple spans of concrete girders can be checked.",
            f"girders.{name}.bearings_m には、桁の始端からの距離を桁長 {metres(end - start)} 以内で2つ指定してください。"
            "コンクリート桁は単純桁のみ照査できます。",
        )
    return [Support(min(start + at, end), pads[n].parts if pads else frozenset()) for n, at in enumerate(distances)]


def _at_end_beams(index: int, body: Body, beams: Sequence[Beam]) -> list[Support]:
    start, end = body.rib.ends[:, 0].tolist()
    xs, reach = [beam.xs[index - beam.bay] for beam in beams if index - beam.bay in (0, 1)], min(_END_ZONE, (end - start) / 12)
    return (
        [Support(max(min(xs), start)), Support(min(max(xs), end))] if xs and max(min(xs) - start, end - max(xs)) < reach else []
    )
