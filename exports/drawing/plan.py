"""The framing plan, coloured by ratio, and the cross-section."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from shapely import Polygon, contains_xy

from ...model.bridge import Bridge, Stretch
from ...model.results import Block, BridgeResult, Finding, GirderResult, Status, governing, worst
from ...model.text import Text
from ...model.trace import Array
from .. import words
from ..outlines import cross_section
from .paper import BANDS, GREY, STATUS_COLOURS, Paper, ratio_colour, text_width
from .run import Run

ABOVE, BELOW = 32.0, 20.0  # the room that a plan needs beyond its deck, on paper


def bracing_colours(result: BridgeResult) -> list[tuple[Array, int]]:
    """Each line in plan on which checked members lie, with the colour of the worst."""
    lines: dict[bytes, tuple[Array, list[tuple[bool, bool, float]]]] = {}
    for group in result.groups:
        ratios = np.fmax.reduce([np.full(len(group.places), np.nan), *(c.envelope for c in group.checks if not c.proportion)])
        failing = np.any([np.zeros(len(ratios)), *(check.envelope > 1 for check in group.checks)], axis=0)
        lacking = np.any([np.zeros(len(ratios)), *(check.omission.stations for check in group.checks if check.omission)], axis=0)
        for place, *outcome in zip(group.places, failing, lacking, ratios, strict=True):
            if place.line and (outcome[0] or outcome[1] or outcome[2] >= 0):
                line = np.array(place.line)[:, :2]
                lines.setdefault(line.round(-1).tobytes(), (line, []))[1].append(
                    (outcome[0], outcome[1], np.nan_to_num(outcome[2]))
                )
    coloured = []
    for line, outcomes in lines.values():
        fails, lacks, ratio = max(outcomes)
        coloured.append(
            (line, STATUS_COLOURS[Status.NG if fails else Status.NOT_CHECKED] if fails or lacks else ratio_colour(ratio))
        )
    return coloured


def draw_plan(
    paper: Paper, result: BridgeResult, run: Run, bracing: Sequence[tuple[Array, int]], left: float, top: float
) -> None:
    bridge, corner = run.bridge, (run.deck[:, 0].min(), run.deck[:, 1].max())
    paper.text("D-STR-TXT", Text(f"Framing plan and ratios{run.title.en}", f"平面図（照査比）{run.title.ja}"), (left, top), 7)

    def on_paper(turned: Array) -> Array:
        return (turned - corner) / paper.scale + (left, top - ABOVE)

    def place(points: Array) -> Array:
        return on_paper(run.turned(points))

    paper.line("D-BYP", on_paper(run.deck), close=True)
    for lateral in filter(run.holds, bridge.laterals):
        paper.line("D-BYP", place(np.array(lateral.ends)))
    for frame in filter(run.holds, bridge.cross_frames):
        ends = [girder.axis.at(station) for girder, station in zip(bridge.girders[frame.bay :], frame.stations, strict=False)]
        paper.line("D-STR", place(np.array(ends)), width=1.6 if frame.kind == "beam" else 0.0)
    deck = Polygon(run.deck).buffer(100)
    for line, colour in bracing:
        if contains_xy(deck, *run.turned(line).mean(axis=0)):
            paper.line("D-DCR-RSLT", place(line), colour, width=0.9)
    for index, checked in enumerate(result.girders):
        girder = checked.girder
        axis = place(girder.axis.at(run.axis(girder)))
        paper.line("D-STR", axis)
        paper.text("D-STR-TXT", girder.name, axis[0] - (4, 0), 5 if paper.scale <= 200 else 3.5, "right")
        for x, y in place(girder.axis.at(girder.supports[run.first : run.last + 1])):
            paper.box("D-STR", x - 2.5, y - 2.5, x + 2.5, y + 2.5)
        crossings = place(girder.axis.at([station for station, _ in bridge.frames_on(index)]))[:, 0].tolist()
        draw_ratios(paper, checked, run.on(girder), place(girder.axis.at(checked.effects.stations)), crossings)

    first = bridge.girders[0]
    supports = first.supports[run.first : run.last + 1]
    frames = [s for s, _ in bridge.frames_on(0) if supports[0] < s < supports[-1] and min(abs(s - at) for at in supports) > 1]
    for stations, y in ((sorted({*supports, *frames}), top - 25), (list(supports), top - 16)):
        paper.dimensions([(x, y) for x in place(first.axis.at(stations))[:, 0]], np.diff(stations).tolist())
    starts = place(np.array([girder.axis.at(run.on(girder).start) for girder in bridge.girders]))[:, 1]
    left_edge, right_edge = on_paper(run.deck[[0, -1]])[:, 1]
    offsets = [bridge.deck.edges[1], *(girder.offset for girder in bridge.girders), bridge.deck.edges[0]]
    paper.dimensions([(left - 20, y) for y in (left_edge, *starts, right_edge)], (-np.diff(offsets)).tolist(), upright=True)
    _legend(paper, left, top - ABOVE - run.size[1] / paper.scale - 9, not bridge.concrete)


def draw_ratios(paper: Paper, result: GirderResult, stretch: Stretch, points: Array, avoid: Sequence[float] = ()) -> None:
    """Colours the line through a girder's stations, and labels each block with its highest ratio and its verdict."""
    shown = (result.effects.stations > stretch.start - 1) & (result.effects.stations < stretch.end + 1)
    line, ratios, height = points[shown], result.ratios[shown], 3.5 if paper.scale <= 100 else 2.5
    for points_of_run, colour in coloured_runs(line, ratios):
        paper.line("D-DCR-RSLT", points_of_run, colour, width=2.0)
    for block in blocks_on(result, stretch):
        status, top = outcome(result.findings(block.stations))
        xs, ys = points[block.stations & shown].T
        label = (f"{top.ratio:.3f} " if top else "") + words.STATUS[status](paper.language)
        panels = pairwise(sorted({xs[0], xs[-1], *(x for x in avoid if xs[0] < x < xs[-1])}))
        left, right = max(panels, key=lambda panel: round(panel[1] - panel[0]), default=(xs[0], xs[-1]))
        at = ((left + right) / 2, float(np.interp((left + right) / 2, xs, ys)) + height + 1)
        paper.text("D-DCR-RSLT", label, at, height, "centre", STATUS_COLOURS[status], max(4.0, float(right - left) - 2))


def coloured_runs(line: Array, ratios: Array) -> Iterator[tuple[Array, int]]:
    """A line with a ratio at each point, cut where its colour changes."""
    colours, start = [ratio_colour(ratio) for ratio in np.fmax(ratios[:-1], ratios[1:])], 0
    for end in range(1, len(colours) + 1):
        if end == len(colours) or colours[end] != colours[start]:
            if np.ptp(line[start : end + 1], axis=0).any():
                yield line[start : end + 1], colours[start]
            start = end


def outcome(findings: Sequence[Finding]) -> tuple[Status, Finding | None]:
    """The verdict and what governs it. A rule of proportion that is met would hide the stresses, and so never governs."""
    telling = (finding for finding in findings if not finding.check.proportion or finding.status is Status.NG)
    return worst(finding.status for finding in findings), governing(telling)


def blocks_on(result: GirderResult, stretch: Stretch) -> list[Block]:
    return [block for block in result.blocks if block.end > stretch.start + 1 and block.start < stretch.end - 1]


def _legend(paper: Paper, x: float, y: float, braced: bool) -> None:
    note = Text(
        "Colour: the highest ratio of strength, fatigue or deflection. Label: the block's highest, or that of a detailing rule that it fails.",
        "色：耐荷力・疲労・たわみの照査比の最大値。数値：各断面のその最大値（構造細目が NG の場合はその照査比）。",
    )
    paper.text("D-DCR-TXT", note, (x, y - 6), 2.5)
    labels: list[tuple[str | Text, int, float]] = [(f"≦ {highest:.1f}", colour, 2.0) for highest, colour in BANDS[:-1]]
    labels.append((f"> 1.0 {words.STATUS[Status.NG](paper.language)}", BANDS[-1][1], 2.0))
    labels.append((words.STATUS[Status.NOT_CHECKED], STATUS_COLOURS[Status.NOT_CHECKED], 0.9))
    labels.append((words.FRAME_KINDS["beam"], 7, 1.6))
    labels += [(words.FRAME_KINDS["sway"], 7, 0.0), (Text("lateral", "横構"), GREY, 0.0)] * braced
    for label, colour, width in labels:
        text = label(paper.language) if isinstance(label, Text) else label
        paper.line("D-DCR", [(x, y), (x + 12, y)], colour, width)
        paper.text("D-DCR-TXT", text, (x + 14, y))
        x += 26 + text_width(text, 3.5)


def draw_cross_section(paper: Paper, bridge: Bridge, left: float, top: float, width: float, height: float) -> float:
    """Returns the bottom of what it drew."""
    outlines = cross_section(bridge)
    low, high = np.vstack(outlines).min(axis=0), np.vstack(outlines).max(axis=0)
    scale = next(s for s in (20, 30, 40, 50, 100, 200, 500, 1000) if ((high - low) / s <= (width, height - 25)).all())
    paper.text(
        "D-STR-TXT",
        Text(f"Cross-section at mid-span, as analysed  S=1:{scale}", f"断面図（支間中央、解析モデル）  S=1:{scale}"),
        (left, top),
        3.5,
    )
    for outline in outlines:
        paper.line("D-STR", (outline - high) * (-1, 1) / scale + (left, top - 10), close=True)
    offsets = [bridge.deck.edges[1], *(girder.offset for girder in bridge.girders), bridge.deck.edges[0]]
    y = top - 22 - (high[1] - low[1]) / scale
    marks = [(left + (high[0] - offset) / scale, y) for offset in offsets]
    paper.dimensions(marks, (-np.diff(offsets)).tolist())
    for girder, (x, _) in zip(bridge.girders, marks[1:], strict=False):
        paper.text("D-STR-TXT", girder.name, (x, y + 7), 3.5, "centre")
    return float(y)
