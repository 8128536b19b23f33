"""Whole bridges as shells, against statics, closed forms and the grillage."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from ketacheck.analysis.shell.mesh.slices import Marks
from ketacheck.analysis.shell.mesh.whole import Mesher
from ketacheck.model.basis import GirderLoad
from ketacheck.model.bridge import Segment
from ketacheck.model.shell import Part, ShellDesign
from ketacheck.model.text import Refusal, Text
from ketacheck.model.trace import given
from support import bracing
from support.bridges import curved, load, section, with_continuity
from support.shell_bridges import at, case, dead_loads, in_shells, twin, two_stages

L, BASIS = 20_000.0, bracing.basis()
BEFORE, AFTER = 8.5e-3 * 4800 / 2, 2.5e-3 * 4800 / 2  # on each girder


@cache
def simple(lateral_bays=(), heading=0.0):
    return in_shells(twin(lateral_bays=lateral_bays, heading=heading))


def test_the_integrated_forces_are_those_of_statics():
    girder = simple().girders[0]
    for key, w in (("D1", BEFORE), ("D2", AFTER)):
        assert girder.moment[key] == approx(w * girder.stations * (L - girder.stations) / 2, abs=1e-4 * w * L**2 / 8)
        assert girder.shear[key] == approx(w * (L / 2 - girder.stations), abs=1e-4 * w * L)
        assert girder.reactions[key] == approx([w * L / 2] * 2)
    for key in ("CR", "SH", "TF"):  # a simple span has no secondary forces
        assert np.abs(girder.moment[key]).max() < 1e4 and np.abs(girder.reactions[key]).max() < 1
    assert np.diff(girder.stations).max() <= L / 20 + 1e-6 and girder.stations[[0, -1]].tolist() == [0, L]


def test_deflections_and_stresses_are_those_of_beam_theory_with_shear():
    effects = simple()
    girder, beam, spot = effects.girders[0], effects.shell.grillage.girders[0], effects.shell.flanges[0]
    bending = 5 * BEFORE * L**4 / (384 * 2e5 * girder.section.steel.inertia.data[0])
    assert at(girder, girder.deflection["D1"], L / 2) == approx(bending + BEFORE * L**2 / (8 * 77_000 * 17_300), rel=0.02)
    moments = {key: given(key, at(beam, beam.moment[key], spot.station)) for key in ("D1", "D2", "CR", "SH", "TF")}
    for flange, height in ((0, 1748.0), (1, 17.0)):
        for key, stress in girder.section.in_steel(moments, given("z", height)).items():
            assert spot.stresses[key][flange] == approx(stress.data[0], rel=0.07, abs=0.4), (flange, key)
    for key in ("CR", "SH", "TF"):
        assert at(girder, girder.deflection[key], L / 2) == approx(at(beam, beam.deflection[key], L / 2), rel=0.06), key


def test_wet_deck_is_drawn_where_the_girders_take_it():
    effects = simple()
    mesh, sag = Mesher(twin(), BASIS).mesh(effects.shell.design), effects.girders[0].deflection["D1"].max()
    assert -case(effects, "D1").motions[mesh.deck_nodes[mesh.slices.nearest(0, L / 2)], 2] == approx(sag, rel=0.01)


def test_a_unit_load_anywhere_is_shared_out_as_statics_says():
    effects = simple((0,))
    surfaces, places = effects.surfaces, np.repeat(effects.surfaces.row_edges, 2)[1:-1].reshape(-1, 2, 1)
    each = np.arange(len(effects.girders[0].stations))
    reactions, shears = (
        sum(surfaces.of(g, name, own) for g in (0, 1)) for name, own in (("reaction", np.array([0])), ("shear", each))
    )
    assert reactions[0] == approx(np.broadcast_to(1 - places, reactions[0].shape), abs=1e-6)
    passed = places.mean(axis=1, keepdims=True) * L < effects.girders[0].stations[:, None, None, None]
    assert shears == approx(np.broadcast_to(1 - places - passed, shears.shape), abs=0.004)  # the laterals have the rest


def test_the_envelope_is_a_little_more_than_one_placing_solved_directly():
    """That placing also loads the far edge, which relieves the girder."""
    effects = simple()
    girder, spot, placed = effects.girders[0], effects.shell.flanges[0], case(effects, "L")
    mesh = Mesher(twin(), BASIS).mesh(effects.shell.design)
    middle = mesh.slices.nearest(0, L / 2)
    sag = -placed.motions[mesh.girders[0].nodes[middle, -1], 2]
    assert sag <= at(girder, girder.deflection["L_max"], L / 2) < 1.005 * sag
    direct = placed.membrane[mesh.girders[0].bottom[middle - 1], 0].mean()
    assert direct <= spot.stresses["L_max"][1] < 1.01 * direct


def test_turning_the_bridge_in_plan_changes_nothing_and_mirror_girders_agree():
    plain, turned = simple((0,)), simple((0,), 137.0)
    for name in ("moment", "shear", "reactions", "deflection"):
        for key, values in getattr(plain.girders[0], name).items():
            if "_at_" not in key:
                assert getattr(turned.girders[0], name)[key] == approx(values, rel=1e-4, abs=1e-4 * np.abs(values).max() + 1), key
    assert [mode.value for mode in turned.shell.vibration] == approx([mode.value for mode in plain.shell.vibration], rel=1e-4)
    left, right = simple().girders
    assert left.moment["L_max"] == approx(right.moment["L_max"], rel=1e-4, abs=1e3)


def test_wind_and_inertia_overturn_the_bridge_as_a_rigid_section_would():
    loads = replace(bracing.LOADS, wind_level=-300.0, traffic_level=1800.0, mass_level=100.0)
    girder = in_shells(twin(), replace(BASIS, horizontal=replace(loads, bearing_height=200.0))).girders[0]
    for key, w in loads.whole.items():
        assert girder.across[key] == approx([w * L / 4] * 2, rel=1e-4)
        assert girder.reactions[key] == approx([w * L / 2 * (loads.levels[key] + 1762 + 200) / 2600] * 2, rel=1e-3)


def test_laterals_take_the_published_share_of_the_wind():
    """10 to 25 % in the JSCE's 2015 report."""
    built = bracing.braced((30_000,), lateral_bays=(0, 2), offsets=(3900.0, 1300.0, -1300.0, -3900.0))
    built = replace(
        built,
        girders=tuple(
            replace(g, vertical_stiffeners=g.vertical_stiffeners[::2], horizontal_stiffeners=()) for g in built.girders
        ),
    )
    shares = in_shells(built).shell.lateral_shares
    assert {share.action for share in shares} == {"WS", "EQ1"} and all(0.08 < share.mean < 0.25 for share in shares)
    assert not simple().shell.lateral_shares


def test_the_lowest_bending_frequency_is_that_of_a_beam():
    effects = in_shells(twin((40_000,)), along=1e3)  # on bearings that slide, so that the mass does not sway with the ends
    bending = max(effects.shell.vibration, key=lambda mode: mode.mass_shares[2])
    rigidity, mass = 2e5 * effects.girders[0].section.composite.inertia.data[0], (BEFORE + AFTER) / 9806.65
    shear = 1 + np.pi**2 * rigidity / (40_000**2 * 77_000 * 17_300)
    assert bending.value == approx(np.pi / 2 / 40_000**2 * np.sqrt(rigidity / mass / shear), rel=0.02)
    assert bending.mass_shares[2] == approx(8 / np.pi**2, abs=0.02)


@pytest.mark.parametrize("laterals", [False, True])
def test_bare_twin_girders_buckle_as_a_whole_or_with_laterals_between_their_frames(laterals):
    """Against the uniform moments of Yura et al.'s "Global lateral buckling of I-shaped girder systems", and of Timoshenko.

    Loads on the outer frames bend the three middle panels uniformly. The ends bend less, which adds a little.
    """
    plates = section((300, 25), (1000, 16), (300, 25))
    built, hinged = twin((50_000,), panel=10_000, plates=plates), replace(bracing.ANGLE, r_min=1.0)
    frames = [replace(bracing.sway(0, f.stations, "X", hinged), depth=1000) for f in built.cross_frames]
    diagonals = [bracing.lateral(built, 0, (x, x + 10_000), hinged) for x in range(0, 50_000 * laterals, 10_000)]
    loads = [GirderLoad(Text.same("P"), "before", g, 1e4, x, x) for g in (0, 1) for x in (10_000.0, 40_000.0)]
    mode = in_shells(bracing.named(built, frames, diagonals), loads=loads, size=700).shell.buckling[0]
    weak, torsion, length = 2 * 25 * 300**3 / 12, (2 * 300 * 25**3 + 1025 * 16**3) / 3, 10_000 if laterals else 50_000
    warping = (weak * 1025**2 + (not laterals) * plates.inertia * 2600**2) / 4
    critical = np.pi / length * np.sqrt(2e5 * weak * (77_000 * torsion + (np.pi / length) ** 2 * 2e5 * warping))
    assert 0.97 < mode.value * 1e8 / critical < 1.15 and mode.part is Part.TOP_FLANGE and 15_000 < mode.station < 35_000


@cache
def continuous(stiffness):
    return in_shells(twin((30_000, 30_000)), with_continuity(BASIS, stiffness=stiffness))


@pytest.mark.parametrize("stiffness", ["uncracked", "cracked", "iterated"])
def test_the_moments_over_a_pier_are_near_the_grillages(stiffness):
    effects = continuous(stiffness)
    shells, beam = effects.girders[0], effects.shell.grillage.girders[0]
    for key, within in (("D1", 0.02), ("D2", 0.04), ("L_min", 0.06), ("TF", 0.1)):
        assert shells.moment[key].min() == approx(beam.moment[key].min(), rel=within), key
    assert np.ptp(shells.stations[shells.cracked]) == approx(np.ptp(beam.stations[beam.cracked]), abs=3100)
    if stiffness != "uncracked":
        assert shells.moment["D2"].min() > 0.96 * continuous("uncracked").girders[0].moment["D2"].min()


def test_shrinkage_bends_a_cracked_pier_as_the_unit_load_method_says():
    """With the long-term section. The grillage keeps the short-term one, as design practice does, and gives an eighth less."""
    girder = continuous("cracked").girders[0]
    section, x = girder.section, np.linspace(0, 1, 2001)
    long_term, whole = section.shrinkage.section, x < 0.85
    inertia = np.where(whole, long_term.inertia.data[0], at(girder, section.cracked.inertia.data, 30_000))
    curvature = whole * section.shrinkage.force.data[0] * long_term.lever.data[0] / inertia
    flexibility = np.mean(x**2 / inertia) + 2e5 / (77_000 * 17_300 * 30_000**2)
    assert girder.moment["SH"].min() == approx(-np.mean(curvature * x) / flexibility, rel=0.04)


def test_pours_and_settlement_act_as_in_the_grillage():
    basis = with_continuity(BASIS, pours=(((0, 0.8),), ((0.8, 2),)), settlements=(0, 10, 0))
    effects = in_shells(twin((30_000, 30_000)), basis)
    shells, beam = effects.girders[0], effects.shell.grillage.girders[0]
    for ours, theirs in zip((*shells.pours, shells), (*beam.pours, beam), strict=True):
        assert ours.reactions["D1"] == approx(theirs.reactions["D1"], abs=0.01 * theirs.reactions["D1"].max())
        for key in ("D1", "D2"):
            assert at(shells, ours.moment[key], 12_000) == approx(
                at(beam, theirs.moment[key], 12_000), abs=0.02 * beam.moment["D1"].max()
            )
    assert shells.moment["SD_max"].max() == approx(beam.moment["SD_max"].max(), rel=0.07)
    assert at(shells, shells.deflection["SD_max"], 30_000) == approx(10, rel=1e-3)
    assert [stage.key for stage in effects.shell.stages] == ["steel", "pour2", "finished"]
    assert {mode.pour for mode in effects.shell.buckling} <= {1, 2} and "pour0" in effects.shell.bracing.moment


def test_a_non_composite_deck_does_not_stiffen_the_girders():
    effects = in_shells(replace(twin(), composite=False))
    girder = effects.girders[0]
    assert girder.deflection["D2"].max() / AFTER == approx(girder.deflection["D1"].max() / BEFORE, rel=0.02)
    assert not girder.moment["SH"].any() and [stage.key for stage in effects.shell.stages] == ["steel", "finished", "anchored"]


def test_elastic_bearings_sink_by_their_reaction_and_one_girder_can_hold_the_bridge_alone():
    girder = in_shells(twin(), vertical=2e5, holding="first-girder").girders[0]
    assert girder.deflection["D1"][0] == approx(BEFORE * L / 2 / 2e5)
    assert girder.across["WL"] == approx([3.0 * L / 2] * 2, rel=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_any_layout_is_in_equilibrium_and_is_counted_before_it_is_meshed(seed):
    random = np.random.default_rng(seed)
    skew = 90.0 if seed % 2 else random.uniform(45, 135)
    built = twin((15_000,) * (1 + seed // 4), (0,), pattern="VAXZ"[seed % 4], skew=skew)
    built = curved(replace(built, laterals=()), random.choice([-1, 1]) * 90_000) if seed % 2 else built
    moved = (
        replace(f, stations=(f.stations[0] + random.uniform(-900, 900), f.stations[1])) if f.kind == "sway" else f
        for f in built.cross_frames
    )
    deep = (
        Segment(0, 7000, section(web=(2100, 12)), 60, (1700.0, 2100.0)),
        Segment(7000, 40_000, section((420, 30), (2100, 12)), 90),
    )
    girders = tuple(replace(g, segments=(deep[0], replace(deep[1], end=g.end))) for g in built.girders)
    built, offset = replace(built, girders=girders, cross_frames=tuple(moved)), random.uniform(-2800, 2800)
    size = random.uniform(500, 1500)
    mesh, stages, reactions = two_stages(built, BASIS, [*dead_loads(built), load("after", 7.0, (offset, offset))], size)
    loads, points = sum(own.loads[:, 2] for stage in stages for own in stage.cases), mesh.model.points
    feet = points[[spring.nodes[0] for spring in mesh.model.springs[: len(reactions)]]]
    assert reactions.sum() == approx(-loads.sum()) and reactions @ feet[:, :2] == approx(
        -loads @ points[:, :2], abs=2 * reactions.sum()
    )
    assert 0.95 < Mesher(built, BASIS).counts(size)[0] / (6 * len(set(mesh.model.masters))) < 1.2


@pytest.mark.parametrize("seed", range(20))
def test_joints_crowded_anyhow_each_get_a_node_and_leave_no_sliver(seed):
    random, built = np.random.default_rng(seed), bracing.braced((20_000,), lateral_bays=())
    joints = [
        np.sort(random.choice(np.arange(7000.0, 7600, 45), 4, replace=False)) + 45 * (seed % 2) * random.random()
        for _ in built.girders
    ]
    girders = [
        replace(g, segments=tuple(Segment(a, b, section(), 80) for a, b in zip([0, *own], [*own, 20_000], strict=True)))
        for g, own in zip(built.girders, joints, strict=True)
    ]
    stations = Marks(replace(built, girders=tuple(girders)), (), [()] * 3).slices(1000).stations
    assert np.diff(stations).min() > 5 and np.ptp(stations, axis=0).max() < 300
    for own, wanted in zip(stations, joints, strict=True):
        assert np.abs(own[:, None] - wanted).min(axis=0) == approx(0, abs=1e-6)
    assert Mesher(replace(built, girders=tuple(girders)), BASIS).mesh(ShellDesign(2000)).deck.size  # nothing folds
    if seed < 2:
        assert two_stages(replace(built, girders=tuple(girders)), BASIS, dead_loads(built))[2].min() > 0


def test_laterals_meet_a_frames_middle_or_each_other_and_a_stray_one_is_left_out():
    built = twin()

    def bar(*ends):
        return replace(bracing.lateral(built, 0, (0, 0)), ends=tuple((x, y, -1500.0) for x, y in ends))

    diamond = [bar((200, side * 1200), (4800, side * 60)) for side in (1, -1)]
    halves = [bar((7500 + along * 100, side * 50), (7500 + along * 2300, side * 1200)) for along in (1, -1) for side in (1, -1)]
    mesh = Mesher(bracing.named(built, built.cross_frames, [*diamond, *halves, bar((15_100, 1250), (17_400, 30))]), BASIS).mesh(
        ShellDesign(1000)
    )
    ends = mesh.model.bars[mesh.laterals[:-1]]
    assert set(ends[:2, 1]) == set(mesh.frames[1].middle) and len(set(ends[2:, 0])) == 1 and mesh.laterals[-1] == -1
    assert np.abs(mesh.model.points[ends[2:, 1], :2] - [7500, 0]) == approx(np.tile([2500, 1300], (4, 1)))


def test_a_frame_known_only_by_its_stiffness_shares_load_as_the_real_one_does():
    built = bracing.braced((20_000,), lateral_bays=())
    built = replace(built, girders=tuple(replace(g, vertical_stiffeners=(), horizontal_stiffeners=()) for g in built.girders))
    vague = tuple(
        replace(f, section=None, struts=(), depth=f.depth or 1014, inertia=f.section.inertia if f.section else f.inertia)
        for f in built.cross_frames
    )
    loads = [load("before", 30.0, (0, 0))]
    real, stood_in = (
        two_stages(own, BASIS, loads)[1][0].cases[0].motions[:, 2].min() for own in (built, replace(built, cross_frames=vague))
    )
    assert stood_in == approx(real, rel=0.05)


def test_a_girder_that_nothing_holds_upright_is_named():
    built = bracing.braced((20_000,), lateral_bays=())
    loose = replace(built, cross_frames=tuple(frame for frame in built.cross_frames if frame.bay == 0))
    with pytest.raises(Refusal, match=r"singular: G3 \(.*can move freely before the deck has hardened.*\[\[cross_frames\]\]"):
        two_stages(loose, BASIS, dead_loads(loose))
