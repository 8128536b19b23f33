"""The members: that they hold every finding, and that their meshes lie over the solids that they were read from."""

import gc
import json
import weakref
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ketacheck.addin import check
from ketacheck.exports.drawing import paper
from ketacheck.exports.members import colours, members
from ketacheck.ifc_io.examples.bridges import SKEW
from ketacheck.model.results import Status, worst
from support.distances import strays
from support.members import varying
from support.outside import real_model
from support.plans import continuous
from support.shapes import Design, bodies, grouped, placed
from support.sheets import DECK, framing
from support.step import write_ifc

# In mm, the farthest that a corner may lie from its own elements. Bars are drawn nearly to their working points, and so through
# their gussets; the slab's strips pass through the haunches; and horizontal stiffeners run on through the splices.
NEAR = {"girders": 5, "bearing_stiffeners": 8, "vertical_stiffeners": 8, "splices": 12, "deck": 15, "kerbs": 15}
NEAR |= {"cross_beams": 50, "support_cross_beams": 50, "slab": 120, "slab_cantilevers": 120, "sway_frames": 200, "laterals": 200}
NEAR |= {"horizontal_stiffeners": 500}


@pytest.fixture(params=["example", "plain", "skew", "curved", "twin_girder", "pc_skew"])
def checked(request):
    run = request.getfixturevalue(request.param)
    return getattr(run, "result", run)


def named(checked):
    return {member.name: member for member in members(checked._results[0])}


def assert_over_the_source(checked, least, **looser):
    (result,) = checked._results
    measured = [member for member in members(result) if member.elements and not member.schematic]
    assert {member.group for member in measured} >= least
    for member in measured:
        away = strays(member, result.reading.bridge.frame, checked._model.solids, most=16)
        assert away.max() <= (NEAR | looser)[member.group], member.name


def volume(member):
    a, b, c = np.moveaxis((member.vertices - member.vertices[0])[member.triangles], 1, 0)
    return float((a * np.cross(b, c)).sum() / 6)


def test_every_finding_is_in_a_member_and_no_member_invents_one(checked):
    (result,) = checked._results
    found = members(result)
    assert len({member.id for member in found}) == len(found)
    held = {(id(finding.check), finding.index) for member in found for finding in member.findings}
    assert held >= {(id(finding.check), finding.index) for finding in result.findings}
    assert worst(member.status for member in found if member.findings) is result.status
    assert max(f.ratio or 0 for m in found for f in m.findings) == approx(max(f.ratio or 0 for f in result.findings))


def test_every_element_with_a_verdict_in_the_ifc_is_in_a_member(checked):
    (result,) = checked._results
    assert result.by_element().keys() <= {element for member in members(result) for element in member.elements}


def test_meshes_are_closed_and_face_outward(checked):
    for member in members(checked._results[0]):
        edges = {(a, b) for t in member.triangles.tolist() for a, b in zip(t, t[1:] + t[:1], strict=True)}
        assert len(edges) == 3 * len(member.triangles) and edges == {(b, a) for a, b in edges}, member.name
        assert volume(member) > 0, member.name


def test_the_girders_and_the_slab_have_the_volume_that_was_weighed(checked):
    (result,) = checked._results
    bridge, found = result.reading.bridge, members(result)
    steel = sum(segment.volume for girder in bridge.girders for segment in girder.segments)
    assert sum(volume(member) for member in found if member.group == "girders") == approx(
        steel, rel=2e-3 if bridge.concrete else 1e-3
    )
    length = np.mean([girder.end - girder.start for girder in bridge.girders])
    if bridge.concrete:
        return
    slab = sum(volume(member) for member in found if member.group in ("deck", "slab", "slab_cantilevers"))
    assert 1 <= slab / (length * bridge.deck.width * bridge.deck.thickness) < 1.08  # with the haunches


def test_meshes_lie_over_the_source(checked):
    if checked._results[0].reading.bridge.concrete:  # its girders are drawn with square ends, and its beams from axis to axis
        assert_over_the_source(
            checked, {"girders", "slab", "cross_beams", "kerbs"}, girders=750, cross_beams=500, slab=750, slab_cantilevers=750
        )
    else:
        assert_over_the_source(checked, {"girders", "deck", "slab", "vertical_stiffeners", "support_cross_beams", "kerbs"})


@pytest.mark.parametrize("slopes", [{"grade": 0.05}, {"pitch": 0.04}], ids=["upright", "turned"])
def test_they_follow_grade_crossfall_camber_and_skew_far_from_the_origin(slopes, tmp_path):
    design = Design(crossfall=0.04, camber=90, skew=70, splices=True)
    parts = placed(bodies(design), heading=140, origin=(3.5e8, -7e7, 52_000), **slopes)
    checked = check(write_ifc(tmp_path / "sloping.ifc", grouped(parts, "plates")))
    leaning = 90 if "pitch" in slopes else 20  # plates are drawn upright
    looser = {group: limit + leaning for group, limit in NEAR.items()}
    assert_over_the_source(checked, {"girders", "deck", "sway_frames", "laterals", "horizontal_stiffeners"}, **looser)


def test_they_follow_a_varying_depth(tmp_path):
    design, xs = continuous(2, laterals=False, span=40_000), np.linspace(12_000, 28_000, 17)
    parts = varying(design, lambda x: 1700 + 900 * np.clip(1 - np.abs(x - 20_000) / 8000, 0, 1) ** 2, xs)
    checked = check(write_ifc(tmp_path / "haunched.ifc", grouped(parts, "plates")))
    assert_over_the_source(checked, {"girders", "vertical_stiffeners"}, girders=15, vertical_stiffeners=15, bearing_stiffeners=30)
    assert min(m.vertices[:, 2].min() for m in named(checked).values() if m.group == "girders") == approx(-2600, abs=15)


@pytest.mark.parametrize(("name", "unit"), [("midas-composite-4g.ifc", None), ("jp-plate-girder-3g.ifc", "m")])
def test_they_lie_over_the_public_models(name, unit):
    checked = check(real_model(name), {"model": {"length_unit": unit}} if unit else {})
    assert_over_the_source(checked, {"girders", "deck", "sway_frames"}, sway_frames=100, laterals=20)


def test_a_framing_plan_gets_solid_members(tmp_path):
    checked = check(framing(SKEW).write(tmp_path / "plan.dxf"), DECK)
    (result,) = checked._results
    girder, block = result.reading.bridge.girders[0], named(checked)["G1 Sec-1"]
    assert block.elements and np.ptp(block.vertices[:, 2]) == approx(girder.segments[0].section.depth, abs=1)
    assert all(np.isfinite(member.vertices).all() and volume(member) > 0 for member in members(result))


def test_a_fitting_holds_its_own_checks_and_the_girder_the_rest(example):
    found = named(example.result)
    for name, start in [("G1 J1", "splice_"), ("G2 S1 stiffener", "bearing_stiffener_"), ("G3 Sec-2 H", "horizontal_stiffener_")]:
        assert found[name].findings and all(finding.check.key.startswith(start) for finding in found[name].findings)
    splices = example.result._results[0].reading.bridge.girders[0].splices
    assert [{f.station for f in found[f"G1 J{n}"].findings} for n in (1, 2)] == [{splice.station} for splice in splices]
    keys = {finding.check.key for finding in found["G1 Sec-2"].findings}
    assert {"bottom_flange_tension", "stud_shear", "fatigue_splice"} <= keys and not {
        "splice_web_slip",
        "deck_concrete_tension",
    } & keys
    assert (
        len(found["C2 G1-G2 D"].elements) == 2
        and found["C2 G1-G2 U"].vertices[:, 2].min() > found["C2 G1-G2 L"].vertices[:, 2].max()
    )


def test_a_rule_of_proportion_governs_only_if_it_fails_or_stands_alone(example):
    block = named(example.result)["G1 Sec-1"]
    rule = max((finding for finding in block.findings if finding.check.proportion), key=lambda finding: finding.ratio)
    weak = min((finding for finding in block.findings if not finding.check.proportion), key=lambda finding: finding.ratio)
    assert weak.ratio < rule.ratio <= 1 and replace(block, findings=(rule, weak)).governing is weak
    assert replace(block, findings=(rule,)).governing is rule
    broken = replace(rule, check=replace(rule.check, ratios=rule.check.ratios + 1))
    assert replace(block, findings=(broken, weak)).governing is broken


def test_what_was_not_checked_never_has_the_colour_of_a_pass(plain):
    found = named(plain.result).values()
    assert all(colours.BANDS[colours.band(member)].status is member.status for member in found)
    assert any(member.ratio and member.status is Status.NOT_CHECKED for member in found)
    assert {member.group for member in found if colours.band(member) == colours.NO_CHECKS} == {"kerbs"}
    assert [colours.ratio_band(ratio) for ratio in (0.0, 0.5, 0.51, 1.0, 1.0001, None)] == [0, 0, 1, 2, 3, colours.NOT_CHECKED]
    assert [band.up_to for band in colours.BANDS[:3]] == [highest for highest, _ in paper.BANDS[:3]]


def test_they_are_made_once_and_do_not_keep_a_result_alive(example):
    result = replace(example.result._results[0])
    assert members(result) is members(result)
    kept = weakref.ref(members(result)[0])
    del result
    gc.collect()
    assert kept() is None


def test_the_json_holds_them_in_metres(plain):
    document, found = json.loads(plain.file(".json").read_text()), members(plain.result._results[0])
    (bridge,), frame = document["bridges"], plain.result._results[0].reading.bridge.frame
    for record, member in zip(bridge["members"], found, strict=True):
        assert (record["id"], record["status"], record["ratio"]) == (member.id, member.status, member.ratio)
        assert document["legend"][record["band"]]["status"] == record["status"]
        assert bool(record["not_checked"]) == any(finding.index is None for finding in member.findings)
        world = np.reshape(record["mesh"]["vertices_m"], (-1, 3)) @ bridge["frame"]["axes"] + bridge["frame"]["origin_m"]
        assert np.abs(world * 1000 - frame.to_world(member.vertices)).max() < 0.2
    governing = bridge["members"][0]["governing"]
    assert governing["demand"] / governing["limit"] == approx(governing["ratio"]) and governing["title_ja"] != governing["title"]
    assert all(formula.count(" = ") >= 2 for formula in governing["formulas"]) and governing["formulas"]
