"""The HTML report, used in headless Chromium as an engineer would."""

import base64
import json
import re
import subprocess
import zlib
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ketacheck.addin import check
from ketacheck.exports.document.whole import of_results
from ketacheck.exports.members import colours
from ketacheck.exports.report import source, whole
from ketacheck.exports.report.source import Source
from support.bridges import bridge, checked
from support.browser import chromium, opened
from support.deliverables import haunched, renamed, with_ties
from support.outside import program
from support.shapes import Design, bodies, grouped, placed
from support.step import guid, write_ifc

PANEL, ROWS = "#model-0 aside", "#table-0 tbody tr"
NUMBER = r"[0-9][0-9.]*(?:e[-+][0-9]+)?"
SPARE = Design(offsets=(1500, -1500), stiffener_spacing=None, laterals=False, frames="BBB")


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def page(browser, plain):
    with opened(browser, plain.file(".html")) as page:
        yield page


def written(folder, *results, solids=()):
    (path := folder / "report.html").write_bytes(whole.report(results, Source(solids), "en"))
    return path


def column(page, number):
    return page.locator(f"{ROWS} td:nth-child({number})").all_text_contents()


def seen_at(page, view, point):
    """Where a point is on a view, and the colour there."""
    script = """([view, point]) => {
      const viewer = bridges[0][view];
      viewer.draw();
      const [x, y] = viewer.onCanvas(point), by = viewer.canvas.width / viewer.size[0];
      return [{ x, y }, [...viewer.canvas.getContext("2d").getImageData(x * by, y * by, 1, 1).data.slice(0, 3)]];
    }"""
    place, rgb = page.evaluate(script, [view, list(point)])
    return place, np.array(rgb)


def test_the_verdict_and_the_assumptions_come_first_and_need_no_script(browser, plain):
    with opened(browser, plain.file(".html"), scripts=False) as page:
        assert page.inner_text(".banner strong") == plain.bridge["status"] == "NG"
        before = " ".join(page.text_content("main").partition("Members by ratio")[0].split())
        lacking = [row["reason"] for row in plain.bridge["checks"] if row["status"] == "NOT_CHECKED"]
        for words in (*(note["what"] for note in plain.bridge["assumptions"]), *plain.bridge["not_covered"], *lacking):
            assert " ".join(words.split()) in before
        assert lacking and "not verified against the printed code" in before


def test_a_member_has_the_colour_of_its_ratio_and_a_click_shows_its_checks(page, plain):
    page.click("#model-0 button[name=side]")
    blocks = [
        member for member in plain.bridge["members"] if member["name"].startswith("G3 Sec") and member["group"] == "girders"
    ]
    hues = np.array([band.rgb for band in colours.BANDS])
    for member in blocks:
        low, high = np.percentile(np.reshape(member["mesh"]["vertices_m"], (-1, 3)), [0, 100], axis=0)
        place, rgb = seen_at(page, "viewer", (low + (high - low) * (0.47, 0.5, 0.4)).tolist())
        assert (hues @ rgb / np.linalg.norm(hues, axis=1)).argmax() == member["band"]
        page.click("#model-0 canvas", position=place)
        assert page.inner_text(f"{PANEL} h3") == member["name"]
        assert f"{member['ratio']:.3f}" in page.inner_text(f"{PANEL} details[open] .outcome")
        assert all(omission["title"] in page.inner_text(PANEL) for omission in member["not_checked"])
    assert len(blocks) == 3


@pytest.mark.parametrize("name", ["example", "twin_girder", "pc_skew"])
def test_the_browser_substitutes_every_members_formulas_as_the_json_does(browser, request, tmp_path, name):
    result = getattr(run := request.getfixturevalue(name), "result", run)
    script = """() => bridges[0].members.map(({ name, status, governing: top }) =>
      [name, status, top?.ratio ?? null, top?.ratio == null ? "" : workings(bridges[0], top).textContent])"""
    with opened(browser, written(tmp_path, *result._results)) as page:
        shown = {name: rest for name, *rest in page.evaluate(script)}
    members = result.to_dict()["bridges"][0]["members"]
    assert len(shown) == len(members) > 40
    for member in members:
        status, ratio, text = shown[member["name"]]
        assert ratio == member["ratio"] and status in (member["status"], "NO_CHECKS" if ratio is None else None)
        for formula in member["governing"]["formulas"] if ratio is not None else ():
            symbol, symbols, numbers = formula.split(" = ")
            lead = f"{symbol} = {symbols} = " if symbols != numbers else f"{symbol} = "
            pattern = re.escape(lead) + f"({NUMBER})".join(map(re.escape, re.split(NUMBER, numbers)))
            # JavaScript rounds an exact half upward, and Python to even.
            assert list(map(float, re.search(pattern, text).groups())) == approx(
                list(map(float, re.findall(NUMBER, numbers))), rel=1e-4
            )


def test_the_table_sorts_filters_and_opens_a_row(page, plain):
    page.select_option("#table-0 select[name=rows]", label="500")
    page.select_option("#table-0 select[name=status]", label="NG")
    assert set(column(page, 1)) == {member["name"] for member in plain.bridge["members"] if member["status"] == "NG"}
    for direction in (-1, 1):
        page.click("#table-0 th[data-column=ratio] span")
        ratios = [direction * float(text) for text in column(page, 9)]
        assert ratios == sorted(ratios) and min(map(abs, ratios)) > 1
    page.select_option("#table-0 select[name=status]", label="NOT CHECKED")
    assert set(column(page, 9)) == {"-"}
    page.select_option("#table-0 select[name=status]", label="All")
    page.fill("#table-0 input[name=search]", "ｇ2 bottom tension")
    assert column(page, 1) and all(name.startswith(("G2", "C")) for name in column(page, 1))
    page.click(f"{ROWS} >> nth=0")
    assert page.inner_text(f"{PANEL} h3") == column(page, 1)[0] and "σ" in page.inner_text("#table-0 .expanded")
    page.fill("#table-0 input[name=search]", "")
    page.select_option("#table-0 select[name=rows]", label="50")


def test_the_diagrams_read_the_forces_of_the_json(page, plain):
    girder = plain.bridge["girders"][1]
    page.select_option("#diagrams-0 select[name=girder]", label="G2")
    chart = page.locator("#diagrams-0 .forces figure").first
    box = chart.locator("svg").bounding_box()
    chart.locator("svg").hover(position={"x": box["width"] * 0.4, "y": 60})
    *keys, place = chart.locator(".keys > *").all_text_contents()
    at, read = girder["stations_m"].index(float(place.split()[0])), dict(key.rsplit(" ", 1) for key in keys)
    for action in ("D1", "D2", "L_max"):
        assert float(read[action.replace("_", " ")]) == approx(girder["moment_kNm"][action][at], rel=1e-3)
    assert page.locator("#diagrams-0 .ratios path.line").count() == 3 and "could not run" in page.inner_text(
        "#diagrams-0 .warning"
    )


# Lays the load that the page describes on the surface that it draws, cell by cell.
LOADED = """() => {
  const bridge = bridges[0], { traffic: t, supports } = bridge, every = Math.ceil(bridge.surfaces.length / 40);
  return bridge.surfaces.filter((_, number) => number % every === 0).map((s) => {
    const lines = influenceLines(bridge, s), [right, left] = t.carriageway;
    const span = (x) => Math.min(supports.findLastIndex((at) => at <= x), supports.length - 2);
    const dynamic = (x) => 1 + (s.response === "deflection" ? 0 : t.impact[span(x)]);
    const cut = (marks, count) => marks.sort((a, b) => a - b).flatMap((from, n) => n + 1 < marks.length ?
      range(count).map((i) => [from + (i + 0.5) * (marks[n + 1] - from) / count, (marks[n + 1] - from) / count]) : []);
    let sum = 0;
    if (s.load === "T") {
      const sides = [-1e-6, 1e-6].map((by) => s.station + by).filter((x) => x > 0 && x < supports.at(-1));
      sum = Math.max(...sides.map((x) => dynamic(x) * t.wheel[span(x)] * s.offsets.reduce((own, y, n) =>
        own + s.weights[n] * [-0.5, 0.5].reduce((both, by) => both + s.sign * ordinateAt(bridge, lines, x)(y + by * t.gauge), 0), 0)));
    } else {
      const half = Math.min(t.band, left - right) / 2, across = cut([right, left, s.offsets[0] - half, s.offsets[0] + half], 30);
      for (const [x, dx] of cut([...t.edges, s.station, Math.min(s.station + t.patch, supports.at(-1))], 4)) {
        const at = ordinateAt(bridge, lines, x), p = t.p2[span(x)] + (x > s.station && x < s.station + t.patch ? t.p1[s.response] : 0);
        for (const [y, dy] of across) sum += Math.max(s.sign * at(y), 0) * p * dynamic(x) * dx * dy * (Math.abs(y - s.offsets[0]) < half ? 1 : 0.5);
      }
    }
    return [s.response, s.load, s.value, s.sign * sum];
  });
}"""


@pytest.mark.parametrize("kind", ["continuous", "skew", "short", "shells", "concrete"])
def test_the_drawn_load_on_the_drawn_surface_gives_the_force_that_was_checked(browser, request, tmp_path, kind):
    made = {
        "continuous": haunched,
        "short": lambda: checked(bridge((9000,))),
        "skew": lambda: request.getfixturevalue("skew")._results[0],
        "concrete": lambda: request.getfixturevalue("pc_skew").result._results[0],
        "shells": lambda: request.getfixturevalue("in_shells").result._results[0],
    }
    with opened(browser, written(tmp_path, made[kind]())) as page:
        responses, loads, values, sums = zip(*page.evaluate(LOADED), strict=True)
        assert page.locator("#influence-0 .surface image").count() == 1
        assert page.locator("#influence-0 .wheel" if kind == "short" else "#influence-0 .patch").count()
    assert {"moment", "shear"} <= set(responses) and ("T" in loads) == (kind == "short")
    assert sums == approx(values, rel=0.01, abs=0.3)


def test_choosing_a_check_shows_its_load_position_or_says_why_there_is_none(page, plain):
    rows = [
        row
        for row in plain.bridge["checks"]
        if (row["member"], row["block"], row["title"]) == ("G1", "Sec-2", "Bottom flange: tension")
    ]
    row, girder = max(rows, key=lambda row: row["ratio"]), plain.bridge["girders"][0]
    page.select_option("#influence-0 select[name=name]", label="G1 Sec-2")
    titles = page.locator("#influence-0 select[name=check] option").all_text_contents()
    page.select_option(
        "#influence-0 select[name=check]", index=next(n for n, title in enumerate(titles) if title.startswith(row["title"]))
    )
    moment = girder["moment_kNm"]["L_max"][girder["stations_m"].index(row["station_m"])]
    assert float(page.inner_text("#influence-0 .effect").split()[0]) == approx(moment, rel=1e-4)
    assert f"from station {row['live_load']['station_m']:.3f}" in page.inner_text("#influence-0 .pairs")
    page.select_option(
        "#influence-0 select[name=check]", index=next(n for n, title in enumerate(titles) if "NOT CHECKED" in title)
    )
    assert "could not run" in page.inner_text("#influence-0 .warning") and not page.locator("#influence-0 .surface").count()


def test_what_was_ignored_is_grey_and_what_was_recognised_lies_over_its_source(browser, tmp_path):
    parts = grouped(bodies(replace(SPARE, clutter=True)), "plates")
    model = write_ifc(tmp_path / "site.ifc", placed(parts, heading=35, origin=(4e7, -9e7, 3e4)))
    frame = check(model, out=tmp_path, lang="en")._results[0].reading.bridge.frame
    lorry = next(number for number, body in enumerate(parts) if body.member == "lorry")

    def local(body):
        middle = placed([body], heading=35, origin=(4e7, -9e7, 3e4))[0].vertices.mean(axis=0)
        return (np.array(frame.axes) @ (middle - frame.origin) / 1000).tolist()

    with opened(browser, tmp_path / "site.html") as page:
        page.click("#reading-0 button[name=side]")
        place, rgb = seen_at(page, "overlay", local(parts[lorry]))
        assert np.ptp(rgb) < 15 and rgb.max() < 230
        page.uncheck("#reading-0 label:has-text('Source elements used') input")
        red, _, blue = seen_at(page, "overlay", local(max((b for b in parts if b.member == "G2"), key=lambda b: b.volume)))[1]
        assert blue > red + 60
        page.click("#reading-0 canvas", position=place)
        assert page.inner_text("#reading-0 .found") == f"Ignored elements: {guid(lorry)}"


def test_it_prints_on_a4_with_its_figures_and_with_headings_on_every_page(browser, example, tmp_path):
    with opened(browser, example.file(".html")) as page:
        page.pdf(path=(pdf := tmp_path / "report.pdf"), prefer_css_page_size=True)
        page.emulate_media(media="print")
        page.set_viewport_size({"width": 695, "height": 1000})  # A4 within the margins
        assert page.evaluate("document.documentElement.scrollWidth") <= 695

    def told(tool, *options):
        return subprocess.run([program(tool), *options], capture_output=True, encoding="utf-8", check=True).stdout

    pages = told("pdftotext", "-layout", pdf, "-").split("\f")[:-1]
    assert "(A4)" in told("pdfinfo", pdf) and len(pages) < 16 and "上部構造の総合判定" in pages[0] and "応答値" in pages[-1]
    assert len(re.findall(r" image +\d{4} ", told("pdfimages", "-list", pdf))) == 3  # both views and the surface


def test_each_bridge_has_its_own_verdict_and_an_unknown_group_is_shown(browser, tmp_path):
    results = with_ties(haunched()), renamed(checked(bridge()), "B2")
    with opened(browser, written(tmp_path, *results)) as page:
        verdicts = [own["status"].replace("_", " ") for own in of_results(results)["bridges"]]
        assert page.locator(".banner strong").all_text_contents() == ["NG", *verdicts]
        page.select_option("#model-0 select[name=name]", label="T3")
        assert "120 / 100 = 1.200" in page.inner_text(PANEL) and "T3" not in page.inner_text("#model-1")
        assert "2D framing plan" in page.inner_text("#reading-1")


def test_a_large_model_is_simplified_within_its_bounds_and_says_so(plain, tmp_path, monkeypatch):
    monkeypatch.setattr(source, "MOST_TRIANGLES", 500)
    monkeypatch.setattr(source, "MOST_BOXES", 10)
    monkeypatch.setattr(whole, "MOST_ORDINATES", 1000)
    text = written(tmp_path, *plain.result._results, solids=plain.result._model.solids).read_text(encoding="utf-8")
    raw = zlib.decompress(base64.b64decode(re.search('id="data">([^<]*)', text)[1]))
    data = json.loads(raw[int.from_bytes(raw[:4], "little") :])
    assert sum(part["triangles"]["count"] for part in data["source"].values()) <= 3 * 500
    assert "10 of the" in text and "are not drawn" in text
    assert 0 < sum(own["ordinates"]["count"] for own in data["bridges"][0]["surfaces"]) <= 1000
    assert any(row[-1] == "noRoom" for row in data["bridges"][0]["outcomes"])


def test_with_no_webgl_it_says_so_and_the_rest_works(browser, plain):
    with opened(
        browser.browser_type.launch(executable_path=program("chromium"), args=["--disable-3d-apis"]), plain.file(".html")
    ) as page:
        assert "no WebGL" in page.inner_text("#model-0") and "=" in page.inner_text(PANEL) and len(column(page, 1)) == 50
