"""`--analysis shell`: its settings, its files and its refusals."""

import json
import re

import meshio
import numpy as np
import pytest
from pytest import approx

from ketacheck.addin import Refusal, check
from ketacheck.addin import shell as running
from support.browser import chromium, opened
from support.deliverables import sheets
from support.outside import libreoffice

MODELS = ["small.finished.bdf", "small.finished.inp", "small.steel.bdf", "small.steel.inp", "small.vtu"]


def test_the_command_writes_the_model_beside_the_usual_files_and_lists_what_it_took(ketacheck, in_shells, tmp_path):
    settings = tmp_path / "own.toml"
    settings.write_text('[shell]\nmesh_mm = 2000\nvertical_kN_mm = 900\nheld_by = "first-girder"\nfixed_support = 2\n')
    done = ketacheck(
        "check", in_shells.model, "--analysis", "shell", "--settings", settings, "--out", tmp_path / "out", "--lang", "ja"
    )
    names = sorted(path.name for path in (tmp_path / "out").iterdir())
    assert (
        done.exit_code in (1, 3) and len(names) == 11 and set(MODELS) < set(names) and all(name in done.stdout for name in names)
    )
    assert "格子解析が危険側" in done.stdout
    bridge = json.loads((tmp_path / "out" / "small.json").read_text())["bridges"][0]
    assert bridge["analysis"] == "shell" and not any(note["setting"].startswith("shell.mesh") for note in bridge["assumptions"])
    girder = bridge["girders"][0]
    assert girder["deflection_mm"]["D1"][0] == approx(girder["reactions_kN"]["D1"][0] / 900, abs=2e-3)
    assumed = {note["setting"] for note in in_shells.bridge["assumptions"]}
    assert {"shell.held_by", "shell.vertical_kN_mm", "design.factors.fatigue_analysis_shell"} <= assumed
    assert "design.factors.fatigue_analysis_few" not in assumed
    by_hand = next(note for note in in_shells.bridge["assumptions"] if note["setting"] == "bracing.lateral_wind_share")
    assert by_hand["what"].endswith("(not in the shell model)")


def test_the_settings_can_choose_it_and_the_argument_wins(in_shells):
    settings = {"analysis": {"method": "shell"}, "shell": {"memory_GB": 0.1}}
    with pytest.raises(Refusal, match="No mesh of this bridge would fit"):
        check(in_shells.model, settings)
    assert check(in_shells.model, settings, analysis="grillage").to_dict()["bridges"][0]["analysis"] == "grillage"
    with pytest.raises(Refusal, match='"solid" is unknown'):
        check(in_shells.model, analysis="solid")


def test_a_mesh_too_large_is_refused_before_it_is_made_with_a_size_that_fits(in_shells, monkeypatch, tmp_path):
    class Meshed(Exception):
        pass

    def meshed(*_):
        raise Meshed

    monkeypatch.setattr(running.Mesher, "mesh", meshed)
    monkeypatch.setattr(running, "_free_memory", lambda: [4e9, 1e9])
    with pytest.raises(Refusal, match=r"mesh of 20 mm has about [\d,]+ unknowns .* there is 1.0 GB") as refusal:
        check(in_shells.model, {"shell": {"mesh_mm": 20}}, tmp_path / "out", analysis="shell")
    fitting = float(re.search(r"shell.mesh_mm = (\d+)", str(refusal.value))[1])
    assert 100 < fitting < 400 and not (tmp_path / "out").exists()
    with pytest.raises(Meshed):
        check(in_shells.model, {"shell": {"mesh_mm": fitting}}, analysis="shell")


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ({"fixed_support": 3}, "has 2 lines of bearings"),
        ({"fixed_support": 1, "along_kN_mm": 2}, "fixed_support has no effect"),
        ({"held_by": "shared", "along_kN_mm": 2, "across_kN_mm": 2}, "held_by has no effect"),
        ({"mesh_mm": 0.5}, "shell.mesh_mm"),
        ({"mesh_size": 300}, "Did you mean .*mesh_mm"),
    ],
)
def test_bad_settings_are_refused(in_shells, table, words):
    with pytest.raises(Refusal, match=words):
        check(in_shells.model, {"shell": table}, analysis="shell")


def test_a_batch_takes_the_method_from_the_settings_and_its_results_compare_with_a_grillages(ketacheck, in_shells, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "small.ifc").write_bytes(in_shells.model.read_bytes())
    (tmp_path / "in" / "small.toml").write_text('[analysis]\nmethod = "shell"\n[shell]\nmesh_mm = 2000\n')
    assert ketacheck("batch", tmp_path / "in", "--out", tmp_path / "out", "--workers", 1).exit_code in (1, 3)
    assert set(MODELS) < {path.name for path in (tmp_path / "out" / "small").iterdir()}
    (tmp_path / "grillage.json").write_text(json.dumps(check(in_shells.model).to_dict()))
    compared = ketacheck("diff", tmp_path / "grillage.json", tmp_path / "out" / "small" / "small.json", "--all")
    assert compared.exit_code in (1, 3) and "buckling" in compared.stdout


def test_meshio_reads_the_mesh_and_its_results(in_shells):
    grid, shell = meshio.read(in_shells.file(".vtu")), in_shells.result._results[0].effects.shell
    model, wet = shell.stages[0].model, shell.stages[0].cases[0]
    assert grid.points == approx(model.points) and (grid.cells_dict["quad"] == model.quads).all()
    assert (grid.cells_dict["line"] == model.bars).all()
    assert grid.cell_data["D1 membrane_N_mm2"][0] == approx(wet.membrane, abs=1e-4)
    sag = max(max(girder["deflection_mm"]["D1"]) for girder in in_shells.bridge["girders"])
    assert -grid.point_data["D1 displacement_mm"][:, 2].min() == approx(sag, rel=0.02)
    assert sum(name.startswith("vibration") for name in grid.point_data) == 6


def test_the_workbook_has_the_comparison_and_its_formulas_hold(in_shells, tmp_path):
    stored, fresh = sheets(in_shells.file(".xlsx")), sheets(libreoffice([in_shells.file(".xlsx")], tmp_path)[0])
    rows = next(table["rows"] for table in in_shells.bridge["tables"] if table["key"] == "grillage_against_shell")
    assert [row[3] for row in stored["Grillage against shell model"][-len(rows) :]] == [row["shell"] for row in rows]
    pairs = [
        (a, b) for name in stored for own in zip(stored[name], fresh[name], strict=False) for a, b in zip(*own, strict=False)
    ]
    ours, theirs = np.array([pair for pair in pairs if isinstance(pair[0], float)], dtype=float).T
    assert len(ours) > 1000 and np.allclose(theirs, ours, rtol=1e-9, atol=1e-9)


def test_the_report_flags_the_grillage_and_draws_every_case(in_shells):
    tables = in_shells.result.tables
    with chromium() as browser, opened(browser, in_shells.file(".html")) as page:
        assert page.locator("#comparison-0 tr.flagged").count() == tables["grillage_against_shell"]["flag"].notna().sum() > 0
        assert page.locator("#comparison-0 .profiles svg").count() == 2
        page.locator("#contours-0 canvas").scroll_into_view_if_needed()
        titles, pictures = page.locator("[name=shellCase] option").all_inner_texts(), set()
        assert f"Vibration 1: {tables['natural_frequencies']['frequency_Hz'][0]:.2f} Hz" in titles
        for number in (1, len(titles) - 3, len(titles) - 1):
            page.select_option("[name=shellCase]", str(number))
            page.wait_for_function("() => !bridges[0].contours.stale")
            pictures.add(page.evaluate("() => document.querySelector('#contours-0 canvas').toDataURL()"))
        page.select_option("[name=shellCase]", "1")
        peak = float(re.search(r"Largest: (-?[\d.]+)", page.inner_text("#contours-0 .peak"))[1])
    wet = in_shells.result._results[0].effects.shell.stages[0].cases[0]
    assert len(pictures) == 3 and abs(peak) == approx(np.abs(wet.membrane[:, 0]).max(), rel=1e-3)
