"""The calculation book, read by openpyxl and recalculated by LibreOffice."""

import re
import shutil
import subprocess
import zipfile
from dataclasses import replace
from functools import cache

import openpyxl
import pytest
from pytest import approx

from ketacheck.addin import check
from ketacheck.analysis.composite import staged_section
from ketacheck.checks.plate_girder import check_bridge
from ketacheck.exports.workbook import detail
from ketacheck.exports.workbook.book import workbook
from ketacheck.model.results import Status
from support import deliverables
from support.bridges import bridge, checked, section
from support.deliverables import haunched, renamed, summary, with_ties
from support.outside import libreoffice, program

JAPANESE = re.compile("[ぁ-んァ-ン一-龥]")
TENSION = "Bottom flange: tension"
sheets = cache(deliverables.sheets)


def values(book):
    return [value for rows in book.values() for row in rows for value in row if value is not None]


def rewrite(source, path, change):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))


def edit(source, path, block, thickness):
    """Types a new thickness for the bottom flange of one of G1's blocks."""
    book = sheets(source)
    part = f"xl/worksheets/sheet{list(book).index('Plates') + 1}.xml"
    cell = rb'(<c r="I%d" s="\d+"><v>)[\d.]+' % ([row[0] for row in book["Plates"]].index(block) + 1)
    rewrite(source, path, lambda name, xml: re.sub(cell, rb"\g<1>%d" % thickness, xml) if name == part else xml)


@pytest.fixture(scope="module")
def books(example, pc_skew, tmp_path_factory):
    """Workbooks by name, each as written and as LibreOffice recalculates it."""
    folder = tmp_path_factory.mktemp("libreoffice")
    shutil.copy(example.file(".xlsx"), folder / "example.xlsx")
    shutil.copy(pc_skew.file(".xlsx"), folder / "concrete.xlsx")
    (folder / "continuous.xlsx").write_bytes(workbook([with_ties(haunched())], "en"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(detail, "LEVELS", detail.LEVELS[-1:])
        (folder / "abridged.xlsx").write_bytes(workbook([haunched()], "en"))
        (folder / "two.xlsx").write_bytes(workbook([checked(bridge()), renamed(with_ties(haunched()), "B2")], "en"))
    rewrite(folder / "abridged.xlsx", folder / "spoilt.xlsx", lambda _, xml: re.sub(rb"</f><v>[-\d.E+]+<", b"</f><v>-7<", xml))
    for thickness in (5, 45):
        edit(folder / "continuous.xlsx", folder / f"t{thickness}.xlsx", "Sec-2", thickness)
    edit(folder / "abridged.xlsx", folder / "stale.xlsx", "Sec-1", 5)
    written = sorted(folder.glob("*.xlsx"))
    return {path.stem: (path, fresh) for path, fresh in zip(written, libreoffice(written, folder), strict=True)}


def test_the_recalculation_would_expose_wrong_stored_values(books):
    before, after = (values(sheets(path)) for path in books["spoilt"])
    assert before.count(-7) > 1000 and -7 not in after


@pytest.mark.parametrize("name", ["example", "continuous", "two", "concrete"])
def test_libreoffice_gets_the_stored_values(name, books):
    stored, fresh = map(sheets, books[name])
    with zipfile.ZipFile(books[name][0]) as book:
        assert sum(book.read(part).count(b"<f>") for part in book.namelist()) > 1000
    for sheet, rows in stored.items():
        for number, (row, again) in enumerate(zip(rows, fresh[sheet], strict=False), 1):
            for ours, theirs in zip(row, again, strict=False):
                if isinstance(ours, int | float):
                    assert abs(theirs - ours) <= 1e-9 * max(1, abs(ours)), (sheet, number, row)
                else:
                    assert (theirs or "") == (ours or ""), (sheet, number)


@pytest.mark.parametrize(("thickness", "verdict"), [(5, "NG"), (45, "OK")])
def test_a_changed_thickness_gives_the_engines_new_ratio(books, thickness, verdict):
    """With the forces and the governing station as analysed. At 45 mm the yield strength drops as well."""
    result = haunched()
    built, effects, (first, second) = result.reading.bridge, result.effects, result.reading.bridge.girders
    old = first.segments[1]
    new = replace(old, section=replace(old.section, bottom=replace(old.section.bottom, thickness=thickness)))
    built = replace(built, girders=(replace(first, segments=(first.segments[0], new, *first.segments[2:])), second))
    own = replace(effects.girders[0], staged=staged_section(built, 0, effects.girders[0].inside, result.reading.basis))
    engine = check_bridge(replace(result.reading, bridge=built), replace(effects, girders=(own, effects.girders[1])))

    def tension(outcome):
        return next(c for c in outcome.girders[0].checks if c.key == "bottom_flange_tension")

    index = tension(result).governing(result.girders[0].blocks[1].stations)
    book = sheets(books[f"t{thickness}"][1], first=8)
    column = next(row for row in book["Ratios"] if TENSION in row).index(TENSION)
    ratio = next(row for row in book["Ratios"] if row[0] == "Sec-2")[column]
    assert ratio == approx(tension(engine).ratios[index], rel=1e-9) and ratio != approx(tension(result).ratios[index], rel=0.1)
    assert summary(book)[0][TENSION][1] == verdict
    assert any("were changed after the analysis" in str(row[0]) for row in book["Summary"])
    assert not any("were changed after the analysis" in str(row[0]) for row in sheets(books["continuous"][1])["Summary"])


def test_a_block_has_a_column_for_each_section_that_a_check_uses(books):
    rows = sheets(books["continuous"][0])["Sections"]
    heights = {value for row in rows if row[0] == "hw" for value in row[3:] if value}
    assert len(heights) > 2 and min(heights) == 1700 and max(heights) > 2200


def test_an_edit_to_a_block_with_no_steps_leaves_no_stale_ok(books):
    before, after = (summary(sheets(path, first=1))[0] for path in (books["abridged"][0], books["stale"][1]))
    assert before[TENSION][1] == "OK" and after[TENSION] == ("RE-RUN", "RE-RUN")


def test_an_abridged_book_says_so_and_has_the_same_summary(books):
    full, short = (sheets(books[name][0]) for name in ("continuous", "abridged"))
    assert len(values(short)) < 0.7 * len(values(full))
    assert summary(short)[0].items() <= summary(full)[0].items()
    assert [any("only the most critical" in str(value) for value in values(book)) for book in (full, short)] == [False, True]


def test_a_small_bridge_keeps_full_detail(books):
    assert not any("計算過程は各照査で" in str(value) for value in values(sheets(books["example"][0])))


def test_a_group_and_a_table_that_no_exporter_knows(books):
    book = sheets(books["continuous"][0])
    assert next(row for row in book["Summary"] if row[0] == "Tie: pull")[-2:] == (1.2, "NG")
    assert [row[2] for row in book["Ratios"] if re.fullmatch(r"T\d", str(row[0]))] == [0.3, 0.6, 0.6, 1.2]
    assert ("T0", "T1", "T3") in [row[3:] for row in book["Ties"]]  # T2 is like T1
    assert "Pull on the tie" in values(book)
    assert sheets(books["continuous"][0], formulas=True)["Ties mass"][-1] == ("all", "=SUM(B3:B4)")


def test_mirror_girders_are_worked_once():
    names = sheets(workbook([checked(bridge())], "en")).keys()
    assert [name for name in names if name.startswith("Checks")] == ["Checks G1, G3", "Checks G2"]
    built = bridge()
    odd = replace(built.girders[2], segments=(replace(built.girders[2].segments[0], section=section(grade="SM570")),))
    assert "Checks G3" in sheets(workbook([checked(replace(built, girders=(*built.girders[:2], odd)))], "en"))


def test_two_bridges_share_a_book(books):
    book = sheets(books["two"][1])
    assert {"Bridges", "B1 Summary", "B2 Summary", "B2 Ties"} <= book.keys()
    assert [(row[0], row[-1]) for row in book["Bridges"] if row[0] == "B2"] == [("B2", "NG")] and book["Bridges"][-1][2] == "NG"


def test_a_non_composite_bridge_says_so_and_has_no_composite_section():
    book = sheets(workbook([haunched(composite=False)], "en"))
    assert any("non-composite" in str(value) for row in book["Summary"] for value in row)
    assert not {"Iv", "be", "zv"} & set(values(book))


def test_what_was_not_checked_is_not_ok(plain):
    rows, overall = summary(sheets(plain.file(".xlsx")))
    assert rows["Studs: shear"] == ("NOT CHECKED", "NOT CHECKED")
    assert overall == plain.result.status == Status.NG


def test_the_summary_agrees_with_the_json(plain):
    rows, _ = summary(sheets(plain.file(".xlsx")))
    for title, group in plain.result.checks.query("member == 'G1'").dropna(subset="ratio").groupby("title"):
        assert rows[title][0] == approx(group.ratio.max())


def test_the_books_parts_and_languages(example, plain):
    english = openpyxl.load_workbook(plain.file(".xlsx"))
    assert {"Conditions", "Loads", "Forces", "Plates", "Sections", "Ratios", "Checks G2"} <= set(english.sheetnames)
    assert all(int(sheet.page_setup.paperSize) == 9 and sheet.sheet_properties.pageSetUpPr.fitToPage for sheet in english)
    assert len(english["Forces"]._charts) == 3 * sum(name.startswith("Checks") for name in english.sheetnames)
    links = [cell.hyperlink.location for row in english["Summary"].iter_rows() for cell in row if cell.hyperlink]
    assert {link.rpartition("!")[0].strip("'") for link in links} == set(english.sheetnames[1:])
    text = " ".join(map(str, values(sheets(plain.file(".xlsx")))))
    assert not JAPANESE.search(text) and "stay as analysed" in text
    assert all(assumption["setting"] in text for assumption in plain.bridge["assumptions"])
    assert openpyxl.load_workbook(example.file(".xlsx"), read_only=True)["総括"]["A1"].value == "設計計算書"


def test_a_users_text_stays_text(plain_model, tmp_path):
    model = shutil.copy(plain_model, tmp_path / "=G1&A.ifc")
    check(model, {"loads": {"line": [{"name": "=1<1", "stage": "after", "kN_m": 1, "offset_m": 0}]}}, tmp_path, "en")
    book = openpyxl.load_workbook(tmp_path / "=G1&A.xlsx", read_only=True)
    rows = (row for name in ("Summary", "Loads") for row in book[name].iter_rows())
    assert [cell.data_type for row in rows for cell in row if cell.value in ("=1<1", "=G1&A.ifc")] == ["s", "s"]


def test_it_prints_on_a4_with_no_overflowing_cell(tmp_path, monkeypatch):
    monkeypatch.setattr(detail, "LEVELS", detail.LEVELS[-1:])
    (tmp_path / "book.xlsx").write_bytes(workbook([with_ties(haunched())], "ja"))
    (pdf,) = libreoffice([tmp_path / "book.xlsx"], tmp_path, "pdf")
    text = subprocess.run([program("pdftotext"), "-bbox", pdf, "-"], capture_output=True, check=True).stdout.decode()
    assert {round(float(width)) for width in re.findall(r'<page width="([\d.]+)"', text)} == {595}
    assert "設計計算書" in text and "###" not in text
