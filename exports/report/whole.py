"""Puts the report together."""

from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path

from ...model.results import BridgeResult
from ...model.text import Language, Text
from ...model.version import NAME, VERSION
from .. import overview, words
from ..members import colours
from . import wording
from .figures import bridge_data
from .influence import MOST_ORDINATES
from .markup import Content, Markup, Tags
from .packing import Data, Packing
from .source import Source, source_geometry
from .summary import banner, bridge_list, summary

_HERE = Path(__file__).parent
_SCRIPTS = ("common", "chart", "diagrams", "workings", "table", "influence", "viewer", "scenes", "contours", "main")
_FIGURES = ("model", "reading", "diagrams", "influence", "table")


def report(results: Sequence[BridgeResult], source: Source, language: Language) -> bytes:
    pack, frame = Packing(), results[0].reading.bridge.frame
    data: Data = {
        "words": {key: text(language) for key, text in wording.WORDS.items()},
        "legend": [{"label": band.label(language), "rgb": band.rgb} for band in colours.BANDS],
        "bridges": [bridge_data(result, frame, MOST_ORDINATES // len(results), language, pack) for result in results],
    }
    for own, result in zip(data["bridges"], results, strict=True):
        if result.effects.shell:
            from .contours import contour_data  # a grillage's report does not pay for importing these

            own["shell"] = contour_data(result.effects.shell, language, pack)
    remarks = [wording.NO_SOLIDS]
    if solids := [solid for solid in source.solids if len(solid.triangles)]:
        used = frozenset().union(*(result.reading.elements for result in results))
        data["source"], simplified = source_geometry(solids, used, frame, pack)
        remarks = [wording.OVERLAY, *simplified, *_unread(source, results)]

    tag, script = Tags(language), _script()
    # Nothing may be fetched, and no script may run but this one.
    policy = (
        f"default-src 'none'; script-src 'sha256-{b64encode(sha256(script).digest()).decode()}'; style-src 'unsafe-inline'; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )
    page = (
        f'<!DOCTYPE html>\n<html lang="{language}"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"{tag('title', results[0].reading.model_name, ' – ', wording.TITLE)}\n<style>{_read('page/style.css').decode()}</style>"
        f"</head>\n<body>{_navigation(tag, results)}\n{_main(tag, results, remarks)}\n"
    )
    scripts = b'<script type="text/plain" id="data">', pack.packed(data), b"</script>\n<script>", script, b"</script>"
    return b"".join([page.encode(errors="replace"), *scripts, b"</body></html>\n"])


def _read(name: str) -> bytes:
    """A browser hashes a script after turning its line ends into LF, which a checkout on Windows may not have."""
    return (_HERE / name).read_bytes().replace(b"\r", b"")


def _script() -> bytes:
    own = (_read(f"page/{name}.js") for name in _SCRIPTS)
    return b"\n".join([b'"use strict";', b"/* three.js", _read("three/LICENSE.txt"), b"*/", _read("three/three.min.js"), *own])


def _unread(source: Source, results: Sequence[BridgeResult]) -> list[Text]:
    """What the reader passed over has no geometry to draw. A bridge that went back for its tendons has dropped their note."""
    standing = {note.what for result in results for note in result.reading.notes}
    remarks = [
        Text(f"{note.what.en}: {note.value.en}.", f"{note.what.ja}：{note.value.ja}。")
        for note in source.notes
        if note.what in standing
    ]
    if source.ignored:
        names = overview.some_of(list(source.ignored))
        remarks.append(Text(f"Listed in model.ignore: {names}.", f"model.ignore で除外：{names}。"))
    return [wording.UNREAD, *remarks] if remarks else []


def _figures(result: BridgeResult) -> tuple[str, ...]:
    if result.reading.bridge.concrete:
        return *_FIGURES[:-1], "tables", _FIGURES[-1]
    return (*_FIGURES[:-1], "comparison", "contours", _FIGURES[-1]) if result.effects.shell else _FIGURES


def _navigation(tag: Tags, results: Sequence[BridgeResult]) -> Markup:
    links = [tag("a", words.RESULT, href="#top")]
    for number, result in enumerate(results):
        if len(results) > 1:
            links.append(tag("a", tag("b", result.reading.name), href=f"#summary-{number}"))
        links += [tag("a", wording.WORDS[name], href=f"#{name}-{number}") for name in _figures(result)]
    return tag("nav", tag("div", links))


def _main(tag: Tags, results: Sequence[BridgeResult], remarks: Sequence[Text]) -> Markup:
    """Every bridge's verdict and assumptions come before any figure."""
    families, several = [overview.families(result) for result in results], len(results) > 1
    summaries: list[Content] = []
    figures: list[Content] = []
    for number, (result, own) in enumerate(zip(results, families, strict=True)):
        name = f"{result.reading.name}: " if several else ""
        verdict = banner(tag, [result], own) if several else None
        summaries.append(
            tag("section", tag("h2", name, wording.SUMMARY), verdict, summary(tag, result, own), id=f"summary-{number}")
        )
        for key in _figures(result):
            notes = [tag("p.note", remark) for remark in remarks] if key == "reading" else None
            waiting = tag("div.figures", tag("p.note", wording.NEEDS_SCRIPT))
            if key == "comparison":
                from .comparison import comparison

                waiting = comparison(tag, result)
            elif key == "tables":
                from .tables import all_tables

                waiting = all_tables(tag, result.tables)
            figures.append(tag(f"section.{key}", tag("h2", name, wording.WORDS[key]), waiting, notes, id=f"{key}-{number}"))
    return tag(
        "main",
        tag("h1", wording.TITLE),
        tag("p.subtitle", f"{results[0].reading.model_name} · {NAME} {VERSION}"),
        banner(tag, results, [family for own in families for family in own]),
        tag("p.warning", words.CAUTION),
        bridge_list(tag, results) if several else None,
        summaries,
        figures,
    )
