"""Settings in Excel. The independent reference is TOML: a workbook must give the settings that the same keys give there."""

import datetime
import random
import re
import tomllib
import zipfile
from io import BytesIO

import openpyxl
import pytest
import xlsxwriter

from ketacheck.addin import Refusal, inspect
from ketacheck.addin.settings.form.contents import Contents, _words
from ketacheck.addin.settings.form.writing import form
from ketacheck.addin.settings.keys import every_key, root
from ketacheck.addin.settings.reading import holds_settings, parse_settings, read_settings
from ketacheck.addin.settings.template import settings_file, settings_for
from support.outside import ROOT, libreoffice
from support.shapes import Design, bodies, placed
from support.step import write_ifc

WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {0x20: 0x3000}
UNCOMMON = """
    model = { bridges = ["B1", "B2"], ignore = ["2O2Fr$t4X7Zf8NOew3FLOH", "123"], add_girders = [{ like = "G1", shift_m = -2.5 }] }
    deck = { kerbs = [], footways_m = [[4.25, 6.25], [-6.25, -4.25]], carriageway_m = [-4, 4] }
    design = { composite = false, grades = { "S355 J2.x" = { like = "SM490Y", web_ratios = [100, 200, 300] } } }
    loads.area = [{ stage = "before", kN_m2 = 6.39, from_m = -4.85, to_m = 4.85, name = "=G1, 舗装" }]
    continuity = { pours_m = [[[0, 40], [60, 100]], [[40, 60]]], crack_methods = [], settlement_mm = [0, 100, 200] }
    cross_frames = [
      { kind = "sway", bar = "L-90x90x10", diagonal = { section = "L-130x130x12", r_min_mm = 25.4 } },
      { kind = "none", station_m = 5, bays = [1, 2] },
    ]
    laterals = []
    splices.joints = [{ at_m = [10, 250], girders = ["G1"], top = { along = 6, outer_mm = [400, 16] } }]
    prestress.tendons = [
      { name = "C1", count = 2, parabola_mm = [900, 150], girders = ["G1", "G2"] },
      { strand = "7S12.7", stations_m = [0, 10.5, 30], heights_mm = [900, 150, 900] },
    ]
    relief = { creep = true, second_stage = ["C1"] }
    railway = { tracks_m = [0], impact = 0.3, axles_kN = [170, 170], spacings_m = [2.8] }
    concrete = { torsion_formulas = ["b", "c"], cross_beams = [] }
    fatigue.classes = { gusset = "H'" }
    mapping = { grades = { "PL t=3.2" = "SM400" }, properties = [{ key = "design.live_load", names = ["荷重, 等級", "none"] }] }
    bridges.B2 = { deck.thickness_mm = 240, girders.G1.segments = [{ from_m = 0, to_m = 9, web_mm = [1700, 9] }] }
"""
TOMLS = {path.stem: path.read_text(encoding="utf-8") for path in (ROOT / "addin" / "examples").glob("*.toml")} | {
    "uncommon": UNCOMMON
}


def given(settings):
    return settings.model_dump(exclude_unset=True, exclude={"format"})


def of_toml(text):
    return given(parse_settings(tomllib.loads(text)))


def filled(text, language="en"):
    return form(Contents.of((), (), tomllib.loads(text)), "m.ifc", (), language)


def by_hand(rows, **sheets):
    book = openpyxl.Workbook()
    for sheet, own in ((book.active, rows), *((book.create_sheet(name), own) for name, own in sheets.items())):
        for row in own:
            sheet.append(row)
    return book


@pytest.fixture
def read(tmp_path):
    def settings(book, name="s.xlsx"):
        (tmp_path / name).write_bytes(book) if isinstance(book, bytes) else book.save(tmp_path / name)
        return given(read_settings(tmp_path / name))

    return settings


@pytest.fixture(scope="module")
def forms(plain_model):
    return {language: settings_file(plain_model, ".xlsx", language)[0] for language in ("en", "ja")}


@pytest.fixture
def book(forms):
    return openpyxl.load_workbook(BytesIO(forms["en"]))


def beside(book, key, step=1):
    return next(cell for sheet in book for cell in sheet["B"] if cell.value == key).offset(0, step)


@pytest.mark.parametrize(("name", "language"), [*((name, "ja") for name in TOMLS), ("uncommon", "en")])
def test_toml_comes_back_from_a_form(read, name, language):
    assert read(filled(TOMLS[name], language)) == of_toml(TOMLS[name])


@pytest.mark.parametrize("language", ["en", "ja"])
def test_an_untouched_form_sets_nothing(read, forms, language):
    assert read(forms[language]) == {}


def test_the_command_writes_a_form_that_is_used(ketacheck, plain_model, tmp_path):
    path = tmp_path / "設定 1.XLSX"
    assert [ketacheck("init", plain_model, "--out", path).exit_code for _ in range(2)] == [0, 0]
    book = openpyxl.load_workbook(path)
    assert [beside(book, "deck.thickness_mm", step).value for step in (-1, 1, 2, 3, 4)] == [
        "Deck thickness",
        None,
        "mm",
        230,
        "measured",
    ]
    cell = beside(book, "design.live_load")
    assert [own.formula1 for own in cell.parent.data_validations.dataValidation if cell.coordinate in own.sqref] == ['"A,B"']
    cell.value, beside(book, "girders.G2.grade").value = "ａ", "sm570"
    book.save(path)
    (bridge,) = inspect(plain_model, path).to_dict()["bridges"]
    assert (bridge["live_load"], bridge["girders"][1]["segments"][0]["grades"][0]) == ("A", "SM570")


def test_adopting_all_that_was_found_equals_uncommenting_the_toml(read, book, plain_model):
    for sheet in book:
        for row in sheet.iter_rows(min_row=4):
            if row[1].value in ("found", "example") and row[0].value != "mapping.properties":  # built in, and a remark in TOML
                row[1].value = "yes"
            elif sheet.cell(row[0].row, 5).value is not None and re.fullmatch(r"[a-z]+\.\S+", str(row[1].value)):
                row[2].value = None if "table" in str(row[4].value) else row[4].value
    text = re.sub(r"(?m)^# ", "", settings_for(plain_model, "en")[0])

    def nonempty(table):
        own = {key: nonempty(value) if isinstance(value, dict) else value for key, value in table.items()}
        return {key: value for key, value in own.items() if value not in ({}, ())}

    assert nonempty(read(book)) == nonempty(of_toml(text))


def test_a_form_for_several_bridges(read, tmp_path):
    span = bodies(Design(offsets=(1500, -1500), stiffener_spacing=None, laterals=False, frames="BBB"))
    model = write_ifc(tmp_path / "row.ifc", span + placed(span, origin=(30_800, 0, 0)))
    book = openpyxl.load_workbook(BytesIO(settings_file(model, ".xlsx", "ja")[0]))
    beside(book, "deck.thickness_mm").value, beside(book, "bridges.B2.deck.thickness_mm").value = 240, 250
    assert read(book) == of_toml("deck.thickness_mm = 240\nbridges.B2.deck.thickness_mm = 250")


def test_every_key_has_a_name_in_both_languages():
    assert [key for key in every_key(root()) if key[-1] not in ("*", 0) and not _words(key)] == []


def test_a_form_saved_by_libreoffice(read, book, tmp_path):
    beside(book, "deck.thickness_mm").value = f"={beside(book, 'deck.thickness_mm', 3).coordinate}+10"
    beside(book, "loads.pavement_mm").value = '=IF(1>2,75,"")'
    beside(book, "loads.automatic_dead").value = "=1<2"
    book.save(tmp_path / "a.xlsx")
    (tmp_path / "b.xlsx").write_bytes(filled(UNCOMMON, "ja"))
    first, second = libreoffice([tmp_path / "a.xlsx", tmp_path / "b.xlsx"], tmp_path)
    assert read(first.read_bytes()) == {"deck": {"thickness_mm": 240}, "loads": {"automatic_dead": True}}
    assert read(second.read_bytes()) == of_toml(UNCOMMON)


def untidy(value, rng):
    """As a person might retype it. Names are the user's own, so they get only spaces."""
    if isinstance(value, float | int):
        value = rng.choice([value, str(value), str(value).translate(WIDE), re.sub("^-", rng.choice("−－▲"), str(value))])
    elif value and value.isascii() and not re.search(r"SM\d", value):
        value = rng.choice([str.upper, str.lower, str])(value).translate(rng.choice([WIDE, {}]))
    return rng.choice(["", " ", "\u3000"]) + value + rng.choice(["", " ", "\u3000"]) if isinstance(value, str) else value


@pytest.mark.parametrize("seed", range(4))
def test_an_untidy_form_gives_the_same_settings(read, forms, seed):
    rng, text = random.Random(seed), TOMLS["twin-girder"] if seed < 2 else ""
    language = ("en", "ja")[seed % 2]
    source, book = openpyxl.load_workbook(BytesIO(filled(text, language) if text else forms[language])), openpyxl.Workbook()
    for old in rng.sample(source.worksheets, len(source.worksheets)):
        rows = list(old.values)
        head = next(index for index, row in enumerate(rows) if row[-1] in ("Checksum", "変更検出")) + 1
        if rows[head - 1][1] in ("Key", "キー"):
            rows[head:] = rng.sample(rows[head:], len(rows) - head)
        columns, sheet = rng.sample(range(old.max_column + 2), old.max_column), book.create_sheet(f"表{len(book.worksheets)}")
        for row in (["○○橋 設計条件"], ["Date", datetime.date(2024, 4, 1)], ["Model", "bridge.ifc"]):
            sheet.append(row)
        for row in rows:
            sheet.append({column + 1: untidy(value, rng) for column, value in zip(columns, row, strict=True)})
            sheet.append([]) if rng.random() < 0.2 else None
    assert read(book) == of_toml(text)


LINE = 'loads.line = [{ stage = "after", kN_m = 4.78, offset_m = 4.55 }]'
BASIC = 'design.live_load = "A"\ndeck.thickness_mm = 230\ndeck.carriageway_m = [-4.25, 4.25]'


@pytest.mark.parametrize(
    ("rows", "text"),
    [
        ([["design.live_load", "A"], ["deck.thickness_mm", 230], ["deck.carriageway_m", "[-4.25, 4.25]"]], BASIC),
        (
            [
                ["A橋", None, "2024"],
                [],
                ["Live load", "design.live_load", "a"],
                ["厚", "DECK.Thickness_mm", "２３０ ㎜", "mm"],
                [None, "deck.carriageway_m", -4.25, 4.25],
            ],
            BASIC,
        ),
        ([["design", "live_load", "A"], ["deck", "thickness_mm", 230], [None, "carriageway_m", "▲4.25～4.25 m"]], BASIC),
        (
            [
                ["Section", "Key", "Value"],
                ["design", "live load", "A"],
                ["deck", "thickness_mm", 230],
                [None, "carriageway_m", "-4.25,4.25"],
            ],
            BASIC,
        ),
        (
            [
                ["[design]"],
                ["live_load", "A"],
                ["[deck]"],
                ["thickness_mm", 230],
                ["# thickness_mm", 250],
                ["carriageway_m", "-4.25 4.25"],
            ],
            BASIC,
        ),
        (
            [
                ["Parameter", "Setting"],
                ["live_load", "A"],
                ["deck.thickness_mm", 230, "as built"],
                ["carriageway_m", "－４．２５、４．２５"],
            ],
            BASIC,
        ),
        (
            [
                ["項目", "値", "単位"],
                ["design.live_load", "A"],
                ["deck.thickness_mm", 230, "mm"],
                ["deck.carriageway_m", "-4.25; 4.25"],
                ["deck.haunch_mm", "－"],
            ],
            BASIC,
        ),
        (
            [["[[loads.line]]"], ["stage", "kN_m", "offset_m (m)"], ["AFTER", 4.78, 4.55], [], ["[design]"], ["live_load", "A"]],
            f'{LINE}\ndesign.live_load = "A"',
        ),
        ([["loads.line[1].stage", "after"], ["loads.line[1].kN_m", "4.78 kN/m"], ["loads.line.1.offset_m", 4.55]], LINE),
        ([LINE.split(" = ", 1)], LINE),
        (
            [["stiffeners.vertical_sides", 2.0], ["splices.top.along", "3.0"], ["stiffeners.bearing_mm", "140x22"]],
            "stiffeners = { vertical_sides = 2, bearing_mm = [140, 22] }\nsplices.top.along = 3",
        ),
        (
            [["model.reverse", "はい"], ["design.composite", False], ["model.reverse", "TRUE"], ["model.ignore", 123]],
            'model = { reverse = true, ignore = ["123"] }\ndesign.composite = false',
        ),
        (
            [["girders.ｇ1"], ["grade", "SM570"], ["studs.pitch_mm"], ["design.factors.STEEL_MODULUS", "205000 N/mm2"]],
            'girders.G1.grade = "SM570"\ndesign.factors.steel_modulus = 205000',
        ),
            ([["#", "Key", "Value"], [1, "design.live_load", "A"], ["deck.thickness_mm", 230], [2, "carriageway_m", "-4.25, 4.25"]], BASIC),
    ],
)  # fmt: skip
def test_a_workbook_made_by_hand(read, rows, text):
    assert read(by_hand(rows), "s.xlsm") == of_toml(text)


def test_a_girders_section_ends_at_the_next(read):
    text = 'girders.G1.grade = "SM570"\nstiffeners.grade = "SM400"'
    for rows in (
        [["girders.G1", "grade", "SM570"], ["stiffeners", "grade", "SM400"]],
        [["girders", "G1", "grade", "SM570"], ["stiffeners", None, "grade", "SM400"]],
        [["girders.G1"], ["grade", "SM570"], ["stiffeners"], ["grade", "SM400"]],
    ):
        assert read(by_hand(rows)) == of_toml(text)


def test_a_word_means_what_its_section_makes_it(read):
    rows = [["Values"], ["live_load", "A"], ["stiffeners", "horizontal", 1], ["model", "bridges", "b1"]]
    rows = [[None] * (3 - len(row)) + row for row in rows]
    assert read(by_hand(rows)) == of_toml('design.live_load = "A"\nstiffeners.horizontal = 1\nmodel.bridges = ["B1"]')


def test_a_sheet_may_be_named_after_its_table(read):
    sheets = {"Design": [["live_load", "A"]], "loads.line": [["線荷重"], ["stage", "kN_m", "offset_m"], ["after", 4.78, 4.55]]}
    assert read(by_hand([["計算メモ", 1, 2]], **sheets)) == of_toml(f'{LINE}\ndesign.live_load = "A"')


@pytest.mark.parametrize(
    ("rows", "cell", "words"),
    [
        ([["design.live_laod", "A"]], "A2", "Did you mean live_load"),
        ([["desing.live_load", "A"]], "A2", "Did you mean design"),
        ([["活荷重", "A"]], "A2", "is not a key. Write design.live_load"),
        ([["bridge.B2", "deck.thickness_mm", 240]], "A2", "Did you mean bridges"),
        ([["design.live_load", "C"]], "B2", "'A' or 'B'"),
        ([["deck.thickness_mm", "0.23 m"]], "B2", "a number, in mm"),
        ([["deck.haunch_mm", 0.08, "m"]], "C2", "is in mm"),
        ([["deck.haunch_mm", "10²"]], "B2", "a number"),
        ([["deck.haunch_mm", True]], "B2", "a number"),
        ([["fatigue.trucks_per_day", "1,234"]], "B2", "decimal comma"),
        ([["fatigue.lanes_m", "1,5"]], "B2", "decimal comma"),
        ([["fatigue.trucks_by_lane", "1,000, 400"]], "B2", "decimal comma"),
        ([["deck.carriageway_m", "-4,25; 4,25"]], "B2", "decimal comma"),
        ([["deck.carriageway_m", 8.5]], "B2", "number of values should be 2"),
        ([["splices.top.along", 3.5]], "B2", "whole number"),
        ([["loads.pavement_mm", 75]], "B2", "given twice.*cell B1"),
        ([["deck.haunch_mm", None, 80]], "C2", "outside the value column"),
        ([["deck.haunch_mm", 60, 80]], "C2", "outside the value column"),
        ([["deck.haunch_mm", "=40*2"]], "B2", "no stored value"),
        ([["deck.haunch_mm", "#REF!"]], "B2", "#REF!"),
        ([["fatigue.lanes_m", datetime.date(2024, 1, 2)]], "B2", "into a date"),
        ([["studs.pitch_mm", 200]], "B2", "diameter_mm is missing"),
        ([["loads.line"], ["stage", "kN_m", "ofset_m"], ["after", 1, 2]], "C3", "Did you mean offset_m"),
        ([["loads.line"], ["stage", "kN_m", "offset_m"], ["after", 1, 2], ["after", "x", 2]], "B5", r"line\[2\].kN_m"),
        ([["slab", "rc"]], "B2", "a table of keys"),
        ([["format", 2]], "B2", "should be 1"),
    ],
)
def test_an_error_names_its_sheet_and_cell(read, rows, cell, words):
    with pytest.raises(Refusal, match=f'sheet "Sheet", cell {cell}: .*{words}') as refusal:
        read(by_hand([["loads.pavement_mm", 80], *rows]))
    assert f"シート「Sheet」セル {cell}" in refusal.value.text.ja and not re.search("should|Input", refusal.value.text.ja)


def hide_row(book):
    (cell := beside(book, "deck.haunch_mm")).value = 80
    cell.parent.row_dimensions[cell.row].hidden = True


def copy_loads(book):
    book["Line loads"].append(["loads.line", None, "after", 1, 2])
    book.copy_worksheet(book["Line loads"])


def change_found_row(book):
    next(row for row in book["Girder sections"].iter_rows() if row[1].value == "found")[4].value = "400 × 22"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda book: setattr(beside(book, "deck.thickness_mm", 3), "value", 250), "outside the value column"),
        (lambda book: setattr(beside(book, "deck.haunch_mm", 3), "value", 80), "outside the value column"),
        (lambda book: setattr(beside(book, "materials.steel", 2), "value", "SM570"), "outside the value column"),
        (lambda book: setattr(beside(book, "design.live_load", 0), "value", "design.liveload2"), "Did you mean live_load"),
        (lambda book: setattr(beside(book, "design.grades.*.xi2"), "value", 0.9), r"Replace the \*"),
        (lambda book: book["Settings"].append([None, None, 80]), "has no key"),
        (hide_row, "hidden row"),
        (copy_loads, "another sheet"),
        (change_found_row, "not in use"),
    ],
)
def test_nothing_typed_into_a_form_is_passed_over(read, book, change, words):
    change(book)
    with pytest.raises(Refusal, match=rf"cell [A-Z]\d+: .*{words}"):
        read(book)


def test_a_formula_needs_a_value_that_was_calculated(read):
    def written(*value):
        with xlsxwriter.Workbook(stream := BytesIO(), {"in_memory": True}) as book:
            (sheet := book.add_worksheet()).write("A1", "deck.haunch_mm")
            sheet.write_formula("B1", "=40*2", None, *value)
        return stream.getvalue()

    assert read(written(80)) == {"deck": {"haunch_mm": 80}}
    with pytest.raises(Refusal, match="no stored value"):
        read(written())


def repacked(content, change):
    with zipfile.ZipFile(BytesIO(content)) as old, zipfile.ZipFile(stream := BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name.endswith("sheet1.xml") else old.read(name))
    return stream.getvalue()


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda raw: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500), "old .xls workbook, or is encrypted"),
        (lambda raw: raw[: len(raw) // 2], "damaged"),
        (lambda raw: b"", "damaged"),
        (lambda raw: repacked(raw, lambda xml: xml[:900]), "damaged"),
        (lambda raw: repacked(raw, lambda xml: xml + b" " * 21_000_000), "size of settings"),
        (
            lambda raw: repacked(
                raw, lambda xml: xml.replace(b"</sheetData>", b'<row r="1048576"><c r="A1048576"><v>1</v></c></row></sheetData>')
            ),
            "limit on rows",
        ),
        (
            lambda raw: repacked(
                raw,
                lambda xml: xml.replace(
                    b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref="J1:XFD1048576"/></mergeCells>'
                ),
            ),
            "limit on cells",
        ),
    ],
)
def test_a_file_that_cannot_be_read(read, forms, spoil, words):
    with pytest.raises(Refusal, match=words):
        read(spoil(forms["en"]))


def test_settings_are_told_from_other_workbooks(read, forms, plain, tmp_path):
    with pytest.raises(Refusal, match="calculation book"):
        read_settings(plain.file(".xlsx"))
    with pytest.raises(Refusal, match="holds no settings"):
        read(by_hand([["数量表"], ["鋼重", 52.1]]), "other.xlsx")
    read(forms["ja"], "form.xlsx")
    read(by_hand([["design", "live_load", "A"]]), "hand.xlsx")
    by_hand([["design.live_laod", "A"]]).save(tmp_path / "wrong.xlsx")
    paths = [*(tmp_path / f"{name}.xlsx" for name in ("form", "hand", "wrong", "other", "absent")), plain.file(".xlsx")]
    assert list(map(holds_settings, paths)) == [True, True, True, False, False, False]


def test_fuzzed_workbooks_give_settings_or_a_placed_refusal(read):
    rng = random.Random(3)
    keys = [".".join(map(str, key)).replace("*", "G1") for key in every_key(root())]
    parts = [part for key in keys for part in key.split(".")]
    values = [
        0,
        3,
        -1.5,
        230,
        1e308,
        True,
        "9" * 5000,
        *["Key", "Value", "Table", "Use", "found", "[", "{a=1}", "1, 2", "1; 2~3", "なし", "②", "a[0]", '"'],
    ]
    layouts = [([keys], [values]), [(keys, parts, values, [None])] * 4]
    outcomes = []
    for _ in range(80):
        rows = [[rng.choice(rng.choice(pools)) for pools in rng.choice(layouts)] for _ in range(rng.randint(1, 3))]
        try:
            outcomes.append(read(by_hand(rows)) is not None)
        except Refusal as refusal:
            assert re.search(r"cell [A-D]\d|holds no settings", str(refusal)), rows
            outcomes.append(False)
    assert set(outcomes) == {True, False}


@pytest.mark.parametrize("first", ["design.live_load", "live_load"])
def test_two_blocks_side_by_side(read, first):
    rows = [[first, '"A"', None, "loads.pavement_mm", 70], ["design.code", None, None, "deck.thickness_mm", 230]]
    assert read(by_hand(rows)) == of_toml('design.live_load = "A"\nloads.pavement_mm = 70\ndeck.thickness_mm = 230')


@pytest.mark.parametrize(
    ("row", "key"), [(["活荷重", "A"], "live_load"), (["舗装厚", 70], "pavement_mm"), (["design / live load", "A"], "live_load")]
)
def test_a_setting_named_in_words_is_no_title(read, row, key):
    with pytest.raises(Refusal, match=f"cell A2.*{key}"):
        read(by_hand([["橋長", 33.8], row, ["deck.thickness_mm", 230]]))


def test_a_list_of_tables_as_json(read):
    book = by_hand([["loads.line", '[{"stage": "after", "kN_m": 4.78, "offset_m": 4.55}]']])
    assert read(book) == of_toml('loads.line = [{ stage = "after", kN_m = 4.78, offset_m = 4.55 }]')
