"""CalculiX and MYSTRAN, each on the model as it is exported."""

import re
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ketacheck.addin import inspect
from ketacheck.addin.examples import example_files
from ketacheck.analysis.fe.quad import Quads
from ketacheck.exports.fe.calculix import calculix
from ketacheck.exports.fe.common import element_sets
from ketacheck.exports.fe.nastran import nastran
from ketacheck.model.shell import Part
from support import bracing
from support.bridges import curved, with_continuity
from support.calculix import solve
from support.outside import program
from support.shell_bridges import dead_loads, in_shells, twin, two_stages


def in_calculix(stage, key, labels, folder):
    """Our case, and CalculiX's deflections of every node and stresses along every flange shell."""
    (case,) = (case for case in stage.cases if case.key == key)
    flanges = [name for name in element_sets(stage.model, labels) if "FLANGE" in name]
    ((motions, tensors),) = solve(calculix(replace(stage, cases=(case,)), labels), folder, flanges)
    along = Quads(stage.model.points[stage.model.quads]).axes[:, 0]
    deflections, stresses = np.full(len(case.motions), np.nan), np.full(len(along), np.nan)
    deflections[list(motions)] = [motion[2] for motion in motions.values()]
    stresses[list(tensors)] = [along[shell] @ tensor @ along[shell] for shell, tensor in tensors.items()]
    return case, deflections, stresses


def on_webs(model, labels):
    """Flange tips and the deck's corners also sag by themselves, which so coarse a mesh cannot show alike in two programs."""
    return np.unique(model.quads[labels.parts[: len(model.quads)] == Part.WEB])


@pytest.mark.parametrize(
    ("name", "key"), [("simple-span", "D1"), ("simple-span", "L"), ("skew", "L"), ("curved", "L"), ("twin-girder", "L")]
)
def test_calculix_agrees_on_the_examples_within_2_percent(name, key, tmp_path):
    for file, content in example_files(name).items():
        (tmp_path / file).write_bytes(content)
    reading = inspect(tmp_path / f"{name}.ifc")._readings[0]
    mesh, stages, _ = two_stages(reading.bridge, reading.basis, reading.loads, 1100 if name == "twin-girder" else 700)
    case, deflections, stresses = in_calculix(stages[key != "D1"], key, mesh.labels, tmp_path)
    span = int(np.argmax(np.round(reading.bridge.spans)))  # that the live load is on
    for index, (girder, own) in enumerate(zip(reading.bridge.girders, mesh.girders, strict=True)):
        at = mesh.slices.nearest(index, girder.stations_at(span + 0.5))
        node, flanges = own.nodes[at, -1], (own.top[at - 1 : at + 1], own.bottom[at - 1 : at + 1])
        assert deflections[node] == approx(case.motions[node, 2], rel=0.02)
        # The composite top flange lies next to the neutral axis, with a tenth of the other's stress, and may differ by 0.3 N/mm².
        ours = [case.membrane[shells, 0].mean() for shells in flanges]
        assert [stresses[shells].mean() for shells in flanges] == approx(ours, rel=0.02, abs=0.3)


def test_calculix_agrees_on_a_curved_deck_that_is_cracked_and_on_elastic_bearings(tmp_path):
    built, basis = curved(twin((10_000, 10_000)), 100_000), with_continuity(bracing.basis(), stiffness="cracked")
    shell = in_shells(built, basis, vertical=3e5, along=2e3, across=2e3).shell
    case, deflections, _ = in_calculix(shell.stages[-1], "L", shell.labels, tmp_path)
    assert b"ENGINEERING CONSTANTS" in (tmp_path / "job.inp").read_bytes()
    steel = on_webs(shell.stages[0].model, shell.labels)
    assert deflections[steel] == approx(case.motions[steel, 2], abs=0.03 * -case.motions[steel, 2].min())


@pytest.mark.parametrize("stage", [0, 1])
def test_mystran_agrees_on_the_nastran_file(stage, tmp_path):
    built = replace(twin(lateral_bays=(0,), skew=70.0), composite=False)  # which makes the deck orthotropic
    mesh, stages, _ = two_stages(built, bracing.basis(), dead_loads(built))
    own, steel = stages[stage], on_webs(mesh.model, mesh.labels)
    # MYSTRAN 16 miscounts the terms of a long MPC. An unused one, with a term a line, makes it allow for them all.
    padding = "MPC,99,1,1,1.\n" + "".join(f"+,,{node},1,1.\n" for node in range(2, 20))
    (tmp_path / "job.bdf").write_text(nastran(own).decode().replace("STRESS = ALL\n", "").replace("ENDDATA", padding + "ENDDATA"))
    subprocess.run([program("mystran"), "job.bdf"], cwd=tmp_path, capture_output=True, check=True, timeout=300)
    listings = (tmp_path / "job.F06").read_text().split("D I S P L A C E M E N T S")[1:]
    for case, listing in zip(own.cases, listings, strict=True):
        rows = np.array([row.split() for row in re.findall(r"^ +\d+ +0(?: +\S+){6} *$", listing, re.MULTILINE)], dtype=float)
        rows = rows[np.isin(rows[:, 0] - 1, steel)]
        assert rows[:, 4] == approx(case.motions[steel, 2], abs=0.02 * -case.motions[steel, 2].min())
