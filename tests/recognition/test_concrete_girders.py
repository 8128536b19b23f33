"""Concrete girders of many outlines and habits of modelling, against the description that they were built from."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import shapely
from pytest import approx

from ketacheck.model.concrete import soffits
from ketacheck.model.text import Refusal
from support.precast import BULB, PLANK, SKEW, TAPERED, TEE, Precast, bodies, whole
from support.recognising import all_found, found
from support.shapes import along, box, fused, moved, placed, rectangle
from support.untidy import shaken

DESIGNS = {
    "square T": Precast(),
    "skew T with thickened ends": SKEW,
    "skewed the other way, in segments": replace(SKEW, skew=120, joints=(8000, 16_000)),
    "30 degrees": replace(SKEW, skew=30, inner=(12_000,)),
    "I under a slab": Precast(span=30_000, outline=BULB, slab=220, offsets=(3900, 1300, -1300, -3900), skew=70, inner=(15_000,)),
    "two rectangles": Precast(span=14_000, outline=PLANK, slab=250, offsets=(1500, -1500), inner=()),
    "tapered webs, flanges that nearly meet": Precast(
        span=18_000, outline=TAPERED, offsets=(1640, 0, -1640), overhang=800, inner=(9000,)
    ),
    "unequal spacing, no cross beams": Precast(outline=BULB, slab=200, offsets=(2500, 500, -2500), inner=(), end_beams=False),
}


def assert_matches(bridge, d, slack=1.0, as_one=False):
    """Flanges that are drawn `as_one` with the joints between them reach halfway to their neighbours."""
    assert bridge.concrete and bridge.composite == bool(d.slab)
    assert bridge.spans == approx([d.span], abs=2 * slack)
    assert bridge.skews == approx([min(d.skew, 180 - d.skew)] * 2, abs=0.2)
    assert [girder.offset for girder in bridge.girders] == approx(d.offsets, abs=min(slack, 6))
    assert bridge.deck.thickness == approx(d.thickness, abs=slack) and bridge.deck.edges == approx(d.edges, abs=4 * slack)
    assert bridge.deck.carriageway == approx((d.edges[0] + d.kerb, d.edges[1] - d.kerb), abs=min(4 * slack, 30))
    limits = [d.edges[1], *(np.add(d.offsets[1:], d.offsets[:-1]) / 2), d.edges[0]]
    for girder, y, (left, right) in zip(bridge.girders, d.offsets, pairwise(limits), strict=True):
        joints = shapely.box(right - y, -d.thickness, left - y, 0) if as_one and not d.slab else shapely.Polygon()
        assert (girder.start, girder.end) == approx((-d.overrun, d.span + d.overrun), abs=3 * slack)
        assert as_one or len(girder.segments) == (5 if d.end_outline else 1)
        for station, points in ((0.45 * d.span, d.outline), (0.0, d.end_outline or d.outline)):
            outline = girder.segment_at(station).outlines[0]
            true = shapely.Polygon(points).union(joints)
            assert outline.moments.area == approx(true.area, rel=0.004 * min(slack, 3))
            assert outline.polygon.hausdorff_distance(true) < 5 + 3 * slack
    for bay, y in enumerate(d.offsets[:-1]):
        frames = sorted((frame for frame in bridge.cross_frames if frame.bay == bay), key=lambda frame: frame.stations)
        expected = [(0, 400)] * d.end_beams + [(x - d.lean * y, 250) for x in d.inner] + [(d.span, 400)] * d.end_beams
        assert np.array([(frame.stations[0], frame.width) for frame in frames]) == approx(np.array(expected), abs=12 * slack)
        assert [frame.depth for frame in frames] == approx([d.depth - 300 + d.slab] * len(expected), abs=3 * slack)


@pytest.mark.parametrize("name", DESIGNS)
def test_outlines(name):
    assert_matches(found(placed(bodies(DESIGNS[name]), 37.0, (8e7, -4e7, 3e4))).bridge, DESIGNS[name])


@pytest.mark.parametrize("name", [name for name in DESIGNS if name != "30 degrees"])  # there, the end beam hides the thick web
@pytest.mark.parametrize("tilt", [0.0, 0.02])
def test_one_solid_is_divided_as_the_settings_say(name, tilt):
    design = DESIGNS[name]
    parts = placed(bodies(design), 37.0, tilt=tilt)
    solid, pads = fused([body for body in parts if body.role != "bearing"]), [body for body in parts if body.role == "bearing"]
    assert_matches(found([solid, *pads], cast_on=bool(design.slab)).bridge, design, 25 if tilt else 3, as_one=True)


def test_one_solid_does_not_show_how_it_was_built():
    own = found(bodies(DESIGNS["I under a slab"]), "fused")
    assert not own.bridge.composite and [note.source.value for note in own.notes if note.setting == "concrete.deck"] == [
        "assumed"
    ]


@pytest.mark.parametrize("name", ["skew T with thickened ends", "I under a slab"])
@pytest.mark.parametrize("slope", [{"pitch": 0.04}, {"grade": 0.03}, {"tilt": 0.02}])
def test_grade_and_crossfall(name, slope):
    assert_matches(found(placed(bodies(DESIGNS[name]), -20.0, **slope)).bridge, DESIGNS[name], slack=25)


def test_a_model_whose_points_are_a_little_off():
    assert_matches(found(shaken(bodies(SKEW), 0.3)).bridge, SKEW, slack=3)


def test_an_edge_girder_with_half_a_flange_keeps_its_own_outline():
    design, cut = Precast(overhang=400, kerb=0), [(min(y, 400), z) for y, z in TEE if (y, z) != (400, -180)]
    parts = [body for body in bodies(replace(design, overhang=700)) if not body.member.startswith("G1")]
    bridge = found([along("girder", "G1", [(y + 2000, z) for y, z in cut], (-400, 24_400)), *parts]).bridge
    areas = [girder.segments[0].outlines[0].moments.area for girder in bridge.girders]
    assert areas == approx([shapely.Polygon(cut).area, design.polygon.area, design.polygon.area], rel=1e-3)
    assert bridge.deck.edges == approx((-2700, 2400))


def test_a_web_and_its_flanges_may_be_three_bodies():
    plates = (350, -200, 0), (110, -1400, -200), (330, -1700, -1400)
    parts = [box("girder", "", 0, 24_000, y - half, y + half, low, high) for y in (2000, 0, -2000) for half, low, high in plates]
    bridge = found([*parts, box("deck", "", 0, 24_000, -3000, 3000, 0, 220)]).bridge
    assert [girder.segments[0].outlines[0].moments.area for girder in bridge.girders] == approx([140_000 + 264_000 + 198_000] * 3)


@pytest.mark.parametrize(
    ("tip", "slab", "cast_on"), [(1000, None, False), (700, (-180, 0), False), (700, (0, 160), True), (1000, (0, 200), True)]
)
def test_the_deck_of_t_girders_however_it_is_drawn(tip, slab, cast_on):
    """Flanges that meet, a slab drawn through the flanges, and a slab on top of them. Each cross beam is one body across the bridge."""
    outline = whole([(tip, 0), (tip, -180), (100, -180), (100, -1600)])
    parts = [along("girder", "", [(y + a, z) for a, z in outline], (0, 24_000)) for y in (2000, 0, -2000)]
    parts += [box("beam", "", x - 150, x + 150, -2000, 2000, -1300, 0) for x in (400, 12_000, 23_600)]
    bridge = found([*parts, *([box("deck", "", 0, 24_000, -3000, 3000, *slab)] if slab else [])]).bridge
    assert (bridge.composite, bridge.deck.thickness, bridge.spans) == (cast_on, slab[1] if cast_on else 180, (23_200,))
    assert bridge.girders[1].segments[0].outlines[0].moments.area == approx(2 * tip * 180 + 200 * 1420, rel=1e-3)
    assert [frame.width for frame in bridge.cross_frames] == [300] * 6


def test_without_bearings_the_end_beams_are_the_supports_and_it_is_an_assumption():
    own = found(bodies(replace(SKEW, bearings=False)))
    assert own.bridge.spans == approx([24_000], abs=5)
    assert [note.source.value for note in own.notes if note.what.en == "Supports"] == ["assumed"]


XS = np.linspace(0, 24_000, 25)


def under_a_slab(girder=None, deck=None):
    def changed(body, change):
        return moved([body], lambda points: np.column_stack(change(*points.T)))[0] if change else body

    girders = [changed(along("girder", "", [(y + a, z) for a, z in BULB], XS), girder) for y in (3000, 1000, -1000, -3000)]
    return [*girders, changed(along("deck", "", rectangle(-4300, 4300, 0, 220), XS), deck)]


@pytest.mark.parametrize(
    "change",
    [
        *(lambda x, y, z, radius=radius: (x, y + (x - 12_000) ** 2 / (2 * radius), z) for radius in (1e5, 3e5, 1e6)),
        *(lambda x, y, z, share=share: (x, y * (1 + share * x / 24_000), z) for share in (0.03, 0.2)),
    ],
)
def test_curved_and_splayed_girders_are_refused(change):
    with pytest.raises(Refusal, match=r"straight|parallel"):
        all_found(under_a_slab(change, change))


def test_a_curved_deck_on_straight_girders_is_taken_at_its_widest_and_says_so():
    own = found(under_a_slab(deck=lambda x, y, z: (x, y + 350 - 700 * (x / 12_000 - 1) ** 2, z)))
    assert own.bridge.deck.edges == approx((-4650, 4650), abs=80) and "The deck's overhangs vary" in [
        note.what.en for note in own.notes
    ]


@pytest.mark.parametrize("end", [0.35, 0.7])
def test_girders_that_are_shallower_at_their_ends(end):
    bridge = found(under_a_slab(lambda x, y, z: (x, y, z * np.interp(x, [0, 6000, 18_000, 24_000], [end, 1, 1, end])))).bridge
    assert bridge.spans == approx([24_000], abs=2)
    assert soffits(bridge.girders[1], [0, 3000, 12_000]) == approx(-1700 * np.array([end, (1 + end) / 2, 1]), abs=5)


def test_two_spans_on_a_pier_are_two_bridges():
    first = bodies(Precast())
    pier = box("clutter", "pier", 23_400, 25_500, -3000, 3000, -7000, -1660)
    spans = all_found([*first, pier, *moved(first, lambda points: points + np.array([24_900, 0, 0]))])
    assert [own.bridge.spans for own in spans] == [approx([24_000])] * 2


def test_a_girder_that_runs_on_over_a_pier_is_refused():
    pier = box("clutter", "pier", 11_300, 12_700, -3000, 3000, -7000, -1660)
    pads = [box("bearing", f"P{y}", 11_800, 12_200, y - 200, y + 200, -1660, -1600) for y in (2000, 0, -2000)]
    with pytest.raises(Refusal, match=r"runs on over a support, 12.400 m from its start"):
        found([*bodies(Precast()), pier, *pads])


def test_a_short_girder_beside_the_others_is_not_passed_over():
    design = Precast(outline=BULB, slab=220, overhang=2600)
    with pytest.raises(Refusal, match=r"as deep as a girder lies under the deck at offset 4.000 m"):
        found([*bodies(design), along("girder", "short", rectangle(3850, 4150, -1700, 0), (6000, 15_000))])
