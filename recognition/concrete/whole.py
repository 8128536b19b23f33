"""Puts a concrete girder bridge together, by station and offset."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...model.bridge import Axis, Bridge, CrossFrame, Girder, Piece, Prism
from ...model.concrete import CastSegment, cast_segments
from ...model.precast import cast_beams
from ...model.provenance import Note, Source
from ...model.text import Refusal, Text
from ...model.trace import Array
from ..notes import direction, overhangs
from ..plate_girder import Hints, NoDeck, Recognised, edited
from ..scene import Scene
from ..stations import pieces_of, place_deck, place_frames
from .beams import Beam, find_beams
from .bodies import Body, find_bodies
from .deck import FoundDeck, find_deck
from .girders import measure_girders, strip_of
from .groups import Ribs
from .sections import Sections
from .strays import joined_ends, refuse_bent, refuse_strays
from .supports import Support, find_pads, place_supports

_FLANGED = 0.65  # of the spacing: a wider top flange is taken to be the deck, where the model has none
_KINDS = {
    False: Text("the girders' own flanges, with joints cast between them", "主桁の上フランジと間詰め床版（T桁）"),
    True: Text("a slab cast on the girders, unpropped", "主桁上の場所打ち床版（合成桁）"),
}
_NO_DECK = Refusal(
    "The concrete girders have no deck: neither a slab on them, nor joints between their flanges. Set deck.thickness_mm and deck.edges_m.",
    "コンクリート桁の上の床版も、フランジ間の間詰めもありません。deck.thickness_mm と deck.edges_m を設定してください。",
)


def recognise_concrete(span: Ribs, hints: Hints) -> Recognised:
    scene = span.scene
    bodies = find_bodies(scene, span.ribs)
    refuse_bent(scene, bodies)
    deck = find_deck(scene, bodies, hints.cast_on or None, hints.deck is not None)
    if deck is None and hints.deck is None:
        raise NoDeck(_NO_DECK, bodies[0].y - bodies[-1].y)
    if deck and deck.cast_on and hints.cast_on is False:
        bodies, deck = [replace(b, parts=b.parts | deck.slab_parts, fused=True) for b in bodies], replace(deck, cast_on=False)
    soffits = (deck.surfaces - deck.deck.thickness).tolist() if deck else [body.top - 250 for body in bodies]
    beams = find_beams(scene, bodies, soffits)
    sections = measure_girders(scene, bodies, deck, beams)
    if deck and not hints.drop_girders and not hints.add_girders:
        refuse_strays(scene, bodies, sections, beams, deck)
    pads = [
        find_pads(scene, body, [own.tops[0, 1] + own.runs[0].first.bottom, own.tops[-1, 1] + own.runs[-1].last.bottom])
        for body, own in zip(bodies, sections, strict=True)
    ]
    used = set().union(*(b.parts for b in bodies), *(b.parts for b in beams), *(pad.parts for own in pads for pad in own))

    origins, ys = zip(*edited([body.y for body in bodies], hints), strict=True)
    lean = (bodies[0].rib.at(0.5)[0] - bodies[-1].rib.at(0.5)[0]) / (bodies[0].y - bodies[-1].y)
    shifts = [np.array([lean, 1.0, 0.0]) * (y - bodies[i].y) for i, y in zip(origins, ys, strict=True)]
    chosen = [_moved(bodies[i], shift) for i, shift in zip(origins, shifts, strict=True)]
    beams = [
        replace(beam, bay=bay)
        for bay, pair in enumerate(pairwise(body.y for body in chosen))
        for beam in beams
        if pair == (bodies[beam.bay].y, bodies[beam.bay + 1].y)
    ]
    moved_pads = [
        [Support(p.x + shift[0]) if shift.any() else p for p in pads[i]] for i, shift in zip(origins, shifts, strict=True)
    ]
    supports, notes = place_supports(chosen, moved_pads, beams, hints.bearings)

    stand_in = deck.deck if deck else hints.deck
    assert stand_in
    cast_on = _kind(deck, bodies, sections, hints, notes)
    origin = np.array([(supports[0][0].x + supports[-1][0].x) / 2, (ys[0] + ys[-1]) / 2, sections[0].tops[0, 1]])
    girders = []
    for number, (i, body, shift, own) in enumerate(zip(origins, chosen, shifts, supports, strict=True), 1):
        rise = soffits[i] - float(np.median(sections[i].tops[:, 1])) if deck else 0.0
        girder = _girder(f"G{number}", scene, body, sections[i], own, origin, shift[0], rise if cast_on else -stand_in.thickness)
        if deck and cast_on and not body.fused and (extra := deck.beyond_slab(strip_of(bodies, i))) > 200:
            girder = replace(girder, haunches=(Prism(girder.start, girder.end, extra),))
        girders.append(girder)
    along = [lambda x, first=own[0].x: float(round(x - first)) + 0.0 for own in supports]
    precast = set().union(*(body.parts for body in bodies if not body.fused))
    if deck:
        slab = (deck.slab_parts - precast) or deck.slab_parts
        stand_in = place_deck(scene, deck.deck, slab, deck.upper_parts - precast, ys, along)
        used |= deck.slab_parts | deck.upper_parts
    frame = replace(span.frame, origin=tuple(span.frame.to_world(origin).tolist()))
    bridge = Bridge(tuple(girders), stand_in, frame=frame, composite=cast_on, concrete=True)
    frames = place_frames([_frame(scene, bridge, beam, origin[2]) for beam in beams], girders, along)
    bridge = replace(bridge, cross_frames=cast_beams(bridge, frames))
    materials = tuple(dict.fromkeys(scene.solid(part).material for part in sorted(slab))) if deck else ()
    notes = [direction(bridge), *(overhangs(deck.widened) if deck else ()), *notes, *joined_ends(scene, bodies)]
    return Recognised(
        bridge, tuple(notes), materials, deck is not None, bool(deck and deck.has_kerbs), frozenset(scene.elements(used))
    )


def _moved(body: Body, shift: Array) -> Body:
    return replace(body, rib=replace(body.rib, ends=body.rib.ends + shift), parts=frozenset()) if shift.any() else body


def _kind(deck: FoundDeck | None, bodies: Sequence[Body], sections: Sequence[Sections], hints: Hints, notes: list[Note]) -> bool:
    """Whether the deck is cast on the girders. One body does not show how it was built."""
    flanges = np.median([own.runs[len(own.runs) // 2].first.as_plates.top.width for own in sections])
    narrow = bool(flanges < _FLANGED * (bodies[0].y - bodies[-1].y) / (len(bodies) - 1))
    cast_on = deck.cast_on if deck else narrow if hints.cast_on is None else hints.cast_on
    seen = deck and (cast_on or not any(body.fused for body in bodies))
    source = Source.SET if hints.cast_on is not None else Source.MEASURED if seen else Source.ASSUMED
    notes.append(Note(Text("The deck is", "床版の構成"), _KINDS[cast_on], source, "concrete.deck"))
    return cast_on


def _girder(
    name: str, scene: Scene, body: Body, sections: Sections, supports: list[Support], origin: Array, shift: float, haunch: float
) -> Girder:
    first = supports[0].x

    def station(x: float) -> float:
        return float(round(x - first)) + 0.0

    start, end = body.rib.ends[:, 0].tolist()
    xs = np.array([start, *(sections.tops[:, 0] + shift if np.ptp(sections.tops[:, 1]) > 5 else ()), end])
    xs = xs[np.append(True, np.diff(xs) > 2)]
    points = np.column_stack([xs, np.full(len(xs), body.y), np.interp(xs - shift, *sections.tops.T)]) - origin
    segments = (
        CastSegment.between(station(r.start + shift), station(r.end + shift), r.first, r.last, round(haunch))
        for r in sections.runs
    )
    return Girder(
        name,
        round(float(body.y - origin[1]), 1) + 0.0,
        Axis(tuple(map(station, xs.tolist())), tuple(map(tuple, points.tolist()))),
        tuple(station(support.x) for support in supports),
        tuple(segments),
        fittings=sections.ribs,
        pieces=tuple(Piece(station(piece.start), station(piece.end), piece.element) for piece in pieces_of(scene, body.parts)),
        bearing_elements=scene.elements(part for support in supports for part in support.parts),
        bearings=tuple(Piece(station(s.x), station(s.x), element) for s in supports for element in scene.elements(s.parts)),
    )


def _frame(scene: Scene, bridge: Bridge, beam: Beam, datum: float) -> CrossFrame:
    """Its stations are still plain x."""
    pair = bridge.girders[beam.bay : beam.bay + 2]
    spacing = pair[0].offset - pair[1].offset
    surface = (
        datum + bridge.deck.thickness + float(np.mean([g.axis.at(g.spans[0] / 2)[2] + cast_segments(g)[0].haunch for g in pair]))
    )
    top = surface if beam.high is None else beam.high
    width = float(round(beam.length * spacing / np.hypot(spacing, beam.xs[0] - beam.xs[1])))
    depth, drop, elements = float(round(top - beam.low)), float(round(surface - top)), scene.elements(beam.parts)
    return CrossFrame("", beam.bay, beam.xs, 0.0, elements, "beam", 0.0, concrete=True, depth=depth, drop=drop, width=width)
