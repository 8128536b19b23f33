"""Several bridges in one file: each is found as it would be alone, and none is passed over."""

from dataclasses import replace

import pytest
from pytest import approx

from ketacheck.model.text import Refusal
from ketacheck.recognition.scene import Solid
from ketacheck.recognition.survey import survey
from support.plans import arc, bent, continuous, faceted
from support.recognising import all_found, assert_matches
from support.shapes import Design, along, bodies, box, placed

PLAIN = Design(stiffener_spacing=None, laterals=False, frames="BSB")
SHORT = replace(PLAIN, span=16_000, depth=900, blocks=((0, 1, 300, 26, 14, 300, 26),), frames="BBB", beam_depth=400)


def assert_apart(recognised):
    assert sum(len(each.elements) for each in recognised) == len(frozenset().union(*(each.elements for each in recognised)))


@pytest.mark.parametrize(("gap", "other"), [(20, PLAIN), (0, PLAIN), (20, SHORT)], ids=["joint", "touching", "small"])
def test_side_by_side(gap, other):
    left, right = recognised = all_found(bodies(PLAIN) + placed(bodies(other), origin=(0, 7600 + gap, 0)))
    assert_matches(left.bridge, other)
    assert_matches(right.bridge, PLAIN)
    assert_apart(recognised)


@pytest.mark.parametrize(("gap", "bearings"), [(40, ()), (0, (0, 1)), (10, ())])
def test_a_row_of_simple_spans(gap, bearings):
    design = replace(PLAIN, overrun=150 if gap > 25 else 350, bearings=bearings, skew=75)
    pitch = 30_000 + 2 * design.overrun + gap
    recognised = all_found([b for i in (2, 0, 1) for b in placed(bodies(design), origin=(i * pitch, 0, 0))])
    assert [each.bridge.frame.origin[0] for each in recognised] == approx([0, pitch, 2 * pitch], abs=5)
    for each in recognised:
        assert_matches(each.bridge, design)
    assert_apart(recognised)


def test_units_on_a_curve_under_one_deck():
    unit, end = faceted(continuous(2, laterals=False, stiffener_spacing=None, deck=False), 2000), 60_800
    deck = [b for b in bodies(faceted(replace(PLAIN, span=end + 30_000), 2000)) if b.role in ("deck", "kerb")]
    parts = bodies(unit) + placed(bodies(faceted(replace(PLAIN, deck=False), 2000)), origin=(end, 0, 0)) + deck
    first, second = (each.bridge for each in all_found(bent(parts, arc(200e3))))
    assert (first.spans, second.spans) == (approx([30_000] * 2, abs=2), approx([30_000], abs=2))
    assert (first.radius, second.radius, len(first.cross_frames), len(second.cross_frames)) == (200e3, 200e3, 14, 6)


def test_at_other_headings_and_levels_in_any_order():
    parts = bodies(PLAIN) + placed(bodies(SHORT), heading=70, origin=(4000, -8000, 7000))
    for order in (parts, parts[::-1]):
        over, under = recognised = all_found(order)
        assert_matches(over.bridge, SHORT)
        assert_matches(under.bridge, PLAIN)
        assert_apart(recognised)


def steel_tub():
    plates = [(-1006, -994, -1700, 80), (994, 1006, -1700, 80), (-994, 994, -1700, -1680), (-3800, 3800, 80, 94)]
    return [box("tub", "", 0, 25_000, *plate) for plate in plates]


@pytest.mark.parametrize("other", [steel_tub, lambda: [box("slab", "", 0, 16_000, -3800, 3800, -500, 310)]])
def test_a_span_that_cannot_be_checked_is_named(other):
    parts = bodies(PLAIN) + placed(other(), origin=(30_500, 0, 0))
    sites = survey([Solid(str(i), body.vertices, body.triangles) for i, body in enumerate(parts)], False)
    assert [(site.name, isinstance(site.found, Refusal)) for site in sites] == [("B1", False), ("B2", True)]


def test_one_deck_over_girders_of_unlike_lengths_is_refused():
    ramp = placed(bodies(replace(PLAIN, span=12_000, offsets=(0, -2000), deck=False)), origin=(0, 6500, 0))
    with pytest.raises(Refusal, match="other girders"):
        all_found(bodies(replace(PLAIN, overhangs=(4400, 1100))) + ramp)


def test_roads_banks_and_footings_are_no_spans():
    bank = along("bank", "", [(-9000, -3000), (9000, -3000), (4000, 310), (-4000, 310)], (31_000, 90_000))
    road, footing = (
        box("road", "", -60_000, -500, -4000, 4000, -400, 310),
        box("footing", "", -16_000, 0, -7000, 7000, -7000, -5800),
    )
    assert len(all_found([*bodies(PLAIN), bank, road, footing])) == 1


def test_a_steel_pier_cap_is_no_bridge():
    plates = ((400, -1910, -1880), (8, -4400, -1910), (400, -4430, -4400))
    caps = [box("cap", "", x - b, x + b, -8000, 8000, *z) for x in (0, 30_000) for b, *z in plates]
    (only,) = all_found(bodies(PLAIN) + caps)
    assert_matches(only.bridge, PLAIN)
