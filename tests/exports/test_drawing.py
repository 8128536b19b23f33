import re

import ezdxf
import numpy as np
import pytest
from pytest import approx

from ketacheck.exports.drawing.paper import HEIGHT, MARGIN, RED, WIDTH, Paper, ratio_colour, text_width
from ketacheck.exports.drawing.sheets import drawing
from ketacheck.exports.drawing.space import Space
from support.bridges import bridge, checked, curved
from support.deliverables import drawn, haunched, renamed, texts, with_ties


@pytest.fixture(scope="module")
def spaces(example, plain, pc_skew):
    results = {
        "long": [haunched((30_000,) * 7)],
        "curved": [checked(curved(bridge(), 100_000))],
        "two": [checked(bridge(skew=50)), renamed(with_ties(haunched(composite=False)), "B2")],
    }
    runs = {"example": drawn(example.file(".checked.dxf")), "plain": drawn(plain.file(".checked.dxf"))}
    runs["concrete"] = drawn(pc_skew.file(".checked.dxf"))
    return runs | {name: drawn(drawing(own, "en")) for name, own in results.items()}


def lines(space, layer):
    return [(np.array(line.get_points("xy")), line.dxf.color) for line in space.query(f'LWPOLYLINE[layer=="{layer}"]')]


def test_it_is_sound_and_on_the_ministrys_layers(spaces):
    document = spaces["example"].doc
    auditor = document.audit()
    assert not auditor.has_errors and not auditor.has_fixes
    layers = {entity.dxf.layer for entity in document.modelspace()}
    assert {"D-STR", "D-STR-DIM", "D-STR-TXT", "D-MTR", "D-TTL-FRAM"} <= layers
    assert all(re.fullmatch(r"D-(STR|BYP|DCR|TTL|MTR)(-[A-Z]{3,4})?", layer) and layer in document.layers for layer in layers)
    assert max(int(entity.dxf.handle, 16) for entity in document.modelspace()) < int(document.header["$HANDSEED"], 16)


def test_the_plan_is_at_true_size(spaces):
    axes = [line[0, 1] for line, _ in lines(spaces["example"], "D-STR") if line[-1, 0] - line[0, 0] == approx(33_800)]
    assert [axes[0] - y for y in axes] == approx([0, 2550, 5100, 7650])


def test_the_deck_follows_a_curve(spaces):
    """Against the chord and the rise of a circular arc of 0.3 rad, at the deck's outer edge."""
    outline, radius = lines(spaces["curved"], "D-BYP")[0][0], 100_000 + 3700
    outer = outline[len(outline) // 2 :]
    assert np.ptp(outer, axis=0) == approx([2 * radius * np.sin(0.15), radius * (1 - np.cos(0.15))], abs=1)


def test_it_has_the_section_table_and_the_results(example, spaces):
    written = texts(spaces["example"])
    assert any(re.fullmatch("G1.*　側面図・断面構成図", text) for text in written) and {"310×29 (SM490Y)", "J1"} <= set(written)
    assert f"{example.result.checks.dropna(subset='block').query('not proportion').ratio.max():.3f} OK" in written


def test_a_long_bridge_is_drawn_by_runs_of_spans(spaces):
    written = texts(spaces["long"])
    assert {"G2: elevation and section table (spans 5-7)", "Framing plan and ratios (spans 1-4)"} <= set(written)
    assert [written.count(f"Sec-{n}") for n in range(1, 29)] == [2] * 28
    assert "1700～2300×12 (SM490Y)" in written and any(text.startswith("Top flange, tension") for text in written)
    webs = [line for line, _ in lines(spaces["long"], "D-STR") if len(line) == 6 and np.ptp(line[:, 1]) > 2000]
    assert (webs[0][:3, 1] - webs[0][:2:-1, 1]).tolist() == approx([1700, 1900, 2300], abs=0.1)


def test_two_bridges_a_group_and_a_table(spaces):
    written = texts(spaces["two"])
    assert {"B1 Check results", "B2 Check results", "Tie: pull", "T3", "3.75", "I, cm4"} <= set(written)
    assert any("non-composite" in text for text in written)
    ties = [colour for line, colour in lines(spaces["two"], "D-DCR-RSLT") if np.ptp(line, axis=0).tolist() == approx([0, 2000])]
    assert ties == [ratio_colour(ratio) for ratio in (0.3, 0.6, 0.6, 1.2)]


def test_failures_are_red_and_assumptions_are_listed(spaces, plain):
    assert [RED in {colour for _, colour in lines(spaces[name], "D-DCR-RSLT")} for name in ("plain", "example")] == [True, False]
    written = " ".join(texts(spaces["plain"]))
    assert all(assumption["setting"] in written for assumption in plain.bridge["assumptions"])
    assert not any(re.fullmatch(r"[\d.]+ +OK", text) for text in texts(spaces["plain"]))  # with no studs, no block is OK


@pytest.mark.parametrize("name", ["example", "plain", "long", "curved", "two", "concrete"])
def test_text_stays_in_its_frame_and_clear_of_other_text(name, spaces):
    frames = np.array([[*line.min(axis=0), *line.max(axis=0)] for line, _ in lines(spaces[name], "D-TTL-FRAM")])
    assert (frames[:, 2] - frames[:, 0]) / (frames[:, 3] - frames[:, 1]) == approx((WIDTH - 2 * MARGIN) / (HEIGHT - 2 * MARGIN))
    boxes, words = [], texts(spaces[name])
    for text in spaces[name].query("TEXT"):
        height, (x, y, _) = text.dxf.height, text.dxf.align_point
        width = 0.9 * text_width(text.dxf.text, height) * text.dxf.width
        left = x - width * text.dxf.halign / 2
        boxes.append((left, y - height / 2, left + width, y + height / 2))
    low, high = np.array(boxes)[:, None, :2], np.array(boxes)[:, None, 2:]
    inside = ((low > frames[:, :2]) & (high < frames[:, 2:])).all(axis=2).any(axis=1)
    assert [words[n] for n in np.flatnonzero(~inside)] == []
    overlaps = np.triu(((low < high[:, 0]) & (low[:, 0] < high)).all(axis=2), 1)
    assert [(words[a], words[b]) for a, b in np.argwhere(overlaps)] == []


def test_a_users_text_is_not_read_as_control_codes():
    space = Space(ezdxf.new())
    Paper(space, 0, 1, "en").text("0", "a%%c\nb\\U+0041", (0, 0))
    assert texts(drawn(space.whole_file())) == ["a%%%%%%c b\\U+005CU+0041"]
