"""The torsional grillage against Matsumoto's closed form and OpenSeesPy, and its trends against those of Hashida et al."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from ketacheck.addin.calc import calculate
from ketacheck.analysis.fe.grid import GAUSS, Grid, Solver
from support import opensees as frame
from support.outside import opensees
from support.precast import SKEW, checked, only
from support.results import rows_of


@pytest.mark.parametrize("skew", [75, 60, 45, 30])
@pytest.mark.parametrize("ratio", [1.0, 2.3 * 0.1493 / 0.027, 2.3 * 0.343 / 0.0306])  # the last two are the source's girders
def test_matsumotos_girder(skew, ratio):
    """A line support is a stiff bar on two bearings, which is free to roll."""
    span, load, stiffness, count = 20_000, 50.0, 5e15, 8
    along = 500 * np.array([np.cos(np.radians(skew)), np.sin(np.radians(skew))])
    axis = np.column_stack([np.linspace(0, span, count + 1), np.zeros(count + 1)])
    points = np.vstack([axis, *(axis[end] + side * along for end in (0, -1) for side in (1, -1))])
    ends = np.array([*pairwise(range(count + 1)), *zip((0, 0, count, count), range(count + 1, count + 5), strict=True)])
    girder = np.arange(len(ends)) < count
    grid = Grid(
        points,
        ends,
        ends[count:, 1],
        np.where(girder, 1, 1e3) * stiffness,
        girder * stiffness / ratio,
        np.full(len(ends), np.inf),
    )
    shapes = grid.point_loads(np.repeat(np.arange(count), 2), np.tile(GAUSS, count))
    actions = Solver(grid).solve(np.full(2 * count, load * span / count / 2) @ shapes).end_actions.reshape(-1, 6) / 1e6

    tangent = np.tan(np.radians(skew))
    moment = load * 20**2 / 12 / (1 + ratio * tangent**2)
    expected = moment * tangent, moment, load * 20**2 / 8 - moment
    assert (abs(actions[0, 2]), -actions[0, 1], actions[count // 2, 1]) == approx(expected, rel=1e-3)
    words = f"span_m=20 load_kN_m=50 skew_deg={skew} stiffness_ratio={ratio}".split()
    assert [float(value) for value in calculate("skew-girder", words).results.values()] == approx(expected)


@pytest.mark.parametrize("spring", [None, 600.0])
def test_a_bridge_as_it_is_reported_against_openseespy(tmp_path, spring):
    """The frame is built from the bridge's description and its printed I and J. One load is on an overhang, and one between girders."""
    ops, d = opensees(), replace(SKEW, kerb=0)
    lines = [
        {"name": "a", "stage": "after", "kN_m": 20, "offset_m": 3.8},
        {"name": "b", "stage": "after", "kN_m": 12, "offset_m": -1.5},
    ]
    result = only(checked(tmp_path, d, loads={"pavement_mm": 0, "line": lines}, relief=spring and {"bearing_kN_mm": spring}))
    sections = {str(getattr(name, "en", name)): row for name, row in rows_of(result, "member_sections").items()}

    marks = [np.unique(np.round([*np.linspace(0, d.span, 121), *(x - d.lean * y for x in d.inner)])) for y in d.offsets]
    first = np.cumsum([0, *map(len, marks)])
    points = np.vstack([np.column_stack([own + d.lean * y, 0 * own + y]) for own, y in zip(marks, d.offsets, strict=True)])
    members = [(n, n + 1, f"G{g + 1}, mean", 31_000) for g in range(4) for n in range(first[g], first[g + 1] - 1)]
    for g in range(3):
        across = [[first[k] + np.abs(marks[k] + d.lean * d.offsets[k] - x).argmin() for k in (g, g + 1)] for x in d.inner]
        pairs = [first[g : g + 2], *across, first[g + 1 : g + 3] - 1]
        members += [(*pair, f"C{n} G{g + 1}-G{g + 2}", 28_000) for n, pair in enumerate(pairs, 1)]
    bending, torsion = np.array(
        [[e * 1e12 * sections[name][key] for *_, name, e in members] for key in ("tied_inertia_m4", "torsion_constant_m4")]
    )
    supports = np.column_stack([first[:-1], first[1:] - 1]).ravel()
    grid = Grid(
        points,
        np.array([m[:2] for m in members]),
        supports,
        bending,
        torsion / 2.3,
        np.full(len(members), np.inf),
        spring and spring * 1000,
    )
    frame.build(ops, grid)
    ops.pattern("Plain", 1, 1)
    for g, intensity, arm in ((0, 20, 800), (2, 9, 0), (3, 3, 0)):
        for element, length in enumerate(np.diff(marks[g]).tolist(), int(first[g]) - g):
            ops.eleLoad("-ele", element + 1, "-type", "-beamUniform", 0.0, -intensity)
            for node in grid.ends[element].tolist():
                ops.load(node + 1, 0.0, 0.0, 0.0, -intensity * length / 2 * arm, intensity * length / 2 * arm * d.lean, 0.0)
    assert ops.analyze(1) == 0
    actions = frame.end_actions(ops, len(members))
    sunk = -np.array([ops.nodeDisp(node + 1, 3) for node in range(len(points))])
    ops.reactions()
    reactions = (
        sunk[supports] * grid.spring if spring else np.array([ops.nodeReaction(node + 1, 3) for node in supports.tolist()])
    )

    assert np.concatenate([own.reactions["D2"] for own in result.effects.girders]) == approx(
        reactions, abs=1e-3 * reactions.max()
    )
    for g, ours in enumerate(result.effects.girders):
        own, middles = actions[first[g] - g : first[g + 1] - g - 1], (marks[g][1:] + marks[g][:-1]) / 2
        clear = np.abs(ours.stations[:, None] - [0, d.span, *(x - d.lean * d.offsets[g] for x in d.inner)]).min(axis=1) > 250
        for response, theirs in (("moment", (own[:, 1] - own[:, 4]) / 2), ("torsion", -own[:, 2])):
            largest = np.abs(theirs).max()
            assert getattr(ours, response)["D2"][clear] == approx(
                np.interp(ours.stations[clear], middles, theirs), abs=2e-3 * largest
            )
        assert ours.deflection["D2"] == approx(
            np.interp(ours.stations, marks[g], sunk[first[g] : first[g + 1]]), abs=1e-3 * sunk.max()
        )


def test_the_example_follows_the_published_trends(pc_skew):
    """Each is a direction that the source found. The manual sets the figures side by side."""
    result = only(pc_skew.result)
    skews, variants = rows_of(result, "study_skew"), {name.en: row for name, row in rows_of(result, "study_variants").items()}
    square, skew = skews[90], skews[45]
    assert skew["torsion_kNm"] == approx(variants["As checked"]["torsion_kNm"], rel=1e-4)
    assert 0.9 < skew["moment_max_kNm"] / square["moment_max_kNm"] < 1 and skew["peak_from_mid_span"] <= 0.04
    for key, sign in (("reaction_kN", 1), ("torsion_kNm", 1), ("moment_min_kNm", -1), ("matsumoto_torsion_kNm", 1)):
        assert (sign * np.diff([row[key] for row in skews.values()]) > 0).all()
    assert variants["No torsional stiffness"]["moment_max_kNm"] > skew["moment_max_kNm"]
    assert variants["Cross members along the skew"]["beam_torsion_kNm"] < 0.6 * skew["beam_torsion_kNm"]
    assert (
        max(variants[name]["beam_torsion_kNm"] for name in ("Two more cross beams", "With slab strips"))
        < skew["beam_torsion_kNm"]
    )
    assert variants["Elastic bearings, 815 kN/mm"]["reaction_kN"] < skew["reaction_kN"]
    assert variants["No end cross beams"]["moment_min_kNm"] > skew["moment_min_kNm"] / 2
    assert 0.7 < variants["With creep after tying"]["torsion_kNm"] / skew["torsion_kNm"] < 0.9


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("principal-tension compression_N_mm2=6 shear_N_mm2=1.5 torsion_N_mm2=2.5", [2.0]),  # Mohr's circle, of radius 5
        ("creep-relief moment_kNm=-1000 span_m=20", [-20 * 0.632]),  # the source rounds it to 0.63
        ("sleeper-load load_kN_m=72 eccentricity_m=0.4", [60, 0]),  # at the edge of the middle third
        (
            "torsion-stirrups torque_kNm=144 pitch_mm=200 core_width_mm=250 core_depth_mm=2000 rebar_N_mm2=180 web_share=0.8 "
            "prestress_N_mm2=6 concrete_N_mm2=20 shear_N_mm2=4",
            [200, 80, 128],  # √(1 + 3) = 2, and tan 2φ = 4/3 gives tan φ = 1/2
        ),
        (
            "prestress-loss jacking_N_mm2=1000 angle_rad=0.2 length_m=10 tendons=5 modular_ratio=6 prestress_N_mm2=15 own_weight_N_mm2=5 "
            "dead_load_N_mm2=8 set_loss_N_mm2=30.84 creep=2",
            [95.16, 24, 850, (6 * 2 * 7 + 40) / (1 + 6 * 15 / 850 * 2), 42.5, 705.17],
        ),
    ],
)
def test_calculators_by_hand(words, expected):
    name, *words = words.split()
    assert [float(value) for value in calculate(name, words).results.values()] == approx(expected, abs=0.01)
