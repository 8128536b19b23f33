"""A model with no steel I girders is refused as what it was drawn to be."""

import pytest

from ketacheck.model.text import Refusal
from support.recognising import all_found, found
from support.shapes import Design, along, bodies, box, moved, placed


def strip(y0, y1, z0, z1):
    return box("part", "", 0, 24_000, y0, y1, z0, z1)


DECK = [strip(-4500, 4500, 0, 220), strip(-4500, -4100, 220, 1200), strip(4100, 4500, 220, 1200)]
PIERS = [box("pier", "", x - 500, x + 500, -3000, 3000, -7000, -100) for x in (500, 12_000, 23_500)]
GROUND = box("ground", "", -40_000, 70_000, -50_000, 50_000, -9000, -7000)
RIBS = [strip(y - 200, y + 200, -1300, 0) for y in (-3000, -1000, 1000, 3000)]
WINGED = along("slab", "", [(-4500, 0), (-3000, -600), (3000, -600), (4500, 0), (4500, 220), (-4500, 220)], (0, 24_000))
TUB = [(-1800, 0), (-1200, -1500), (1200, -1500), (1800, 0), (1786, 0), (1190, -1486), (-1190, -1486), (-1786, 0)]
KINDS = {
    "slab in pieces": ([box("", "", x, x + 4000, -4500, 4500, 0, 650) for x in range(0, 24_000, 4000)], "slab bridge"),
    "thin slab on piers": ([strip(-4500, 4500, 0, 380), *PIERS, GROUND], "slab bridge"),
    "slab with wings": ([WINGED], "slab bridge"),
    "girders alone": (RIBS, "concrete girders"),
    "concrete box": ([*DECK, RIBS[0], RIBS[-1], strip(-3200, 3200, -1500, -1300)], "concrete box"),
    "steel box": ([*DECK, *(strip(y, y + 12, -1500, 0) for y in (-1200, 1188)), strip(-1200, 1200, -1516, -1500)], "steel box"),
    "steel tub": ([*DECK, along("tub", "", TUB, (0, 24_000))], "steel box"),
    "deck": (DECK, "a deck, but no girders"),
    "bare webs": ([*DECK, *(strip(y, y + 12, -1500, 0) for y in (-2500, 0, 2500))], "upright plates, but no girders"),
    "on its side": (moved(DECK, lambda points: points[:, [0, 2, 1]]), "Z axis up"),
    "kerb": (DECK[1:2], "not a bridge"),
    "bolt": ([box("", "", 0, 20, 0, 20, 0, 100)], "not a bridge"),
    "ground": ([GROUND], "not a bridge"),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("pose", [{}, {"heading": 125, "origin": (3e9, -5e8, 900_000), "grade": 0.03, "tilt": 0.02}])
def test_the_refusal_names_the_kind(kind, pose):
    parts, words = KINDS[kind]
    with pytest.raises(Refusal, match=words):
        found(placed(parts, **pose))


def test_a_concrete_span_beside_a_steel_one_is_not_missed_in_the_mountains():
    beside = placed([*DECK, *RIBS], origin=(31_000, 0, 0))
    both = all_found(placed(bodies(Design()) + beside, origin=(0, 0, 1_200_000)))
    assert [own.bridge.concrete for own in both] == [False, True]
