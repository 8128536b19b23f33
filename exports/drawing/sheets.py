"""Assembles the drawing. Each bridge has its plan and results, and then two girders a sheet; a long one, by runs of spans."""

from collections.abc import Sequence

import ezdxf
from ezdxf import units
from ezdxf.document import Drawing

from ...model.marks import FONT, OWNER
from ...model.results import BridgeResult
from ...model.text import Language, Text
from ...model.version import NAME, VERSION
from .. import words
from ..mirrors import alike_girders
from ..outlines import span_runs
from .elevation import draw_girder
from .lists import Flow, draw_lists
from .panel import DEEPEST, PANEL_HEIGHT
from .paper import HEIGHT, LAYERS, MARGIN, STATUS_COLOURS, TITLE_BLOCK, WIDTH, Paper, text_width
from .plan import ABOVE, BELOW, bracing_colours, draw_plan
from .run import Run
from .space import Space

_SCALES = (20, 30, 40, 50, 60, 80, 100, 150, 200, 250, 300, 400, 500, 1000, 2000)
_LEFT, _TOP, _LONGEST, _WIDEST = 95.0, HEIGHT - MARGIN - 12, 710.0, 215.0
_LONGEST_RUN, _MOST_BLOCKS = 160_000.0, 17  # on one sheet
_RESULTS = Text("Check results", "照査結果図")
Sheet = tuple[Paper, BridgeResult, Text]  # with its title


def drawing(results: Sequence[BridgeResult], language: Language) -> bytes:
    document = ezdxf.new("R2010", units=units.MM)
    document.styles.add(OWNER, font=FONT)
    for name, (colour, weight) in LAYERS.items():
        document.layers.add(name, color=colour, lineweight=weight)
    sheets: list[Sheet] = []
    space = Space(document)
    for result in results:
        _draw_bridge(space, sheets, result, language)
    for number, (paper, result, title) in enumerate(sheets, 1):
        named = f"{result.reading.name} " if len(results) > 1 else ""
        _frame(paper, result, Text(named + title.en, named + title.ja), f"{number} / {len(sheets)}")
        _layout(document, paper, f"A1-{number}")
    document.layouts.delete("Layout1")
    first, widest = sheets[0][0], max(paper.scale for paper, _, _ in sheets)
    document.set_modelspace_vport(1.05 * HEIGHT * first.scale, first.world((WIDTH / 2, HEIGHT / 2)))
    document.modelspace().reset_extents((*sheets[-1][0].world((0, 0)), 0), (WIDTH * widest, 0, 0))
    return space.whole_file()


def _draw_bridge(space: Space, sheets: list[Sheet], result: BridgeResult, language: Language) -> None:
    """Adds its sheets, each under the one before."""
    bridge = result.reading.bridge
    longest = min(_LONGEST_RUN, _MOST_BLOCKS * sum(bridge.spans) / max(len(girder.blocks) for girder in result.girders))
    runs = [Run(bridge, *supports) for supports in span_runs(bridge, longest)]
    length = max(run.on(girder).end - run.on(girder).start for run in runs for girder in bridge.girders)
    depth = max(segment.section.depth for girder in bridge.girders for segment in girder.segments)
    least = max(length / _LONGEST, depth / DEEPEST, *(max(run.size / (_LONGEST, _WIDEST)) for run in runs))
    scale = next((scale for scale in _SCALES if scale >= least), _SCALES[-1])

    def sheet(title: Text = _RESULTS) -> Paper:
        sheets.append((Paper(space, sheets[-1][0].world((0, -40))[1] if sheets else 0.0, scale, language), result, title))
        return sheets[-1][0]

    paper, top, bracing = sheet(), _TOP, bracing_colours(result)
    verdict = f"{words.VERDICT(language)}: {words.STATUS[result.status](language)}"
    paper.text("D-MTR-TXT", verdict, (WIDTH - MARGIN - 12, top), 7, "right", STATUS_COLOURS[result.status])
    for run in runs:
        height = ABOVE + run.size[1] / scale + BELOW
        if top - height < MARGIN + TITLE_BLOCK[1]:
            paper, top = sheet(), _TOP
        draw_plan(paper, result, run, bracing, _LEFT, top)
        top -= height + 8
    draw_lists(Flow(paper, top, sheet), result)

    panels = [(alike, run) for alike in alike_girders(result) for run in runs]
    for pair in (panels[i : i + 2] for i in range(0, len(panels), 2)):
        names = ", ".join(dict.fromkeys(girder.girder.name for alike, _ in pair for girder in alike))
        paper = sheet(Text(f"Section table {names}", f"断面構成図 {names}"))
        for number, (alike, run) in enumerate(pair):
            draw_girder(paper, alike, run, _LEFT, _TOP - number * PANEL_HEIGHT)


def _frame(paper: Paper, result: BridgeResult, title: Text, number: str) -> None:
    paper.box("D-TTL-FRAM", MARGIN, MARGIN, WIDTH - MARGIN, HEIGHT - MARGIN)
    width, height = TITLE_BLOCK
    left, top = WIDTH - MARGIN - width, MARGIN + height
    rows = (
        (Text("Model", "モデル"), Text.same(result.reading.model_name)),
        (Text("Drawing", "図面名"), title),
        (Text("Code", "適用基準"), result.reading.basis.title),
        (Text("Scale", "縮尺"), Text.same(f"1:{paper.scale:g} (A1)")),
        (Text("Sheet", "図面番号"), Text.same(number)),
        (Text("Program", "作成"), Text.same(f"{NAME} {VERSION}")),
    )
    pitch = height / len(rows)
    paper.line("D-TTL-LINE", [(left + 24, MARGIN), (left + 24, top)])
    for i, (label, value) in enumerate(rows):
        paper.box("D-TTL-LINE", left, top - (i + 1) * pitch, left + width, top - i * pitch)
        paper.text("D-TTL-TXT", label, (left + 2, top - (i + 0.5) * pitch), room=21)
        text, y = value(paper.language), top - (i + 0.5) * pitch
        if text_width(text, 3.5) < 1.5 * (width - 28):
            paper.text("D-TTL-TXT", text, (left + 26, y), room=width - 28)
        else:
            for half, rise in ((text[: len(text) // 2], 2), (text[len(text) // 2 :], -2)):
                paper.text("D-TTL-TXT", half, (left + 26, y + rise), 2.5, room=width - 28)
    paper.text("D-TTL-TXT", words.CAUTION, (left - 5, MARGIN + 5), align="right")


def _layout(document: Drawing, paper: Paper, name: str) -> None:
    """A page that plots this sheet at its scale."""
    layout = document.layouts.new(name)
    layout.page_setup(size=(WIDTH, HEIGHT), margins=(0, 0, 0, 0), units="mm")
    middle = (WIDTH / 2, HEIGHT / 2)
    layout.add_viewport(middle, (WIDTH, HEIGHT), paper.world(middle), HEIGHT * paper.scale, dxfattribs={"layer": "D-TTL-LINE"})
