"""Completes the cross frames from the settings, and decides which frames distribute load."""

from dataclasses import replace

from ...checks.jshb2017.grades import WEAKEST
from ...model.basis import Basis
from ...model.bridge import Bridge, CrossFrame
from ...model.provenance import Source
from ...model.text import Refusal, Text
from .bays import note_sizes
from .frame_entries import set_frames
from .ledger import Ledger
from .schema import Settings
from .steel_grades import Grader


def settle_frames(bridge: Bridge, settings: Settings, basis: Basis, ledger: Ledger) -> tuple[CrossFrame, ...]:
    frames = _graded(bridge, set_frames(bridge, settings, basis), settings, basis, ledger)

    beams, sways = ([frame for frame in frames if frame.kind == kind] for kind in ("beam", "sway"))
    counts = Text(
        f"{len(beams)} cross beams, {len(sways)} sway frames, counted by bay",
        f"横桁 {len(beams)}、対傾構 {len(sways)}（主桁間ごと）",
    )
    placed = any(table.station_m is not None for table in settings.cross_frames)
    ledger.note(Text("Cross frames", "横桁・対傾構"), counts, Source.SET if placed else Source.MEASURED, "cross_frames")
    slightest = 0.1 * max((frame.inertia for frame in sways), default=0.0)  # a pipe's support is no distributing beam
    beam_bays = {frame.bay for frame in beams if _in_span(bridge, frame) and frame.inertia >= slightest}
    distribute = False
    if sways:
        lacking = len(beam_bays) < len(bridge.girders) - 1
        yes = Text("distribute load, as equivalent beams", "等価な横桁として荷重を分配する")
        no = Text("distribute no load; the cross beams do", "荷重を分配しない（横桁が分配する）")
        what, given = Text("Sway frames (X or V cross frames)", "対傾構"), settings.analysis.sway_frames_distribute
        if not bridge.straight:
            if given is False:
                raise Refusal(
                    "analysis.sway_frames_distribute = false cannot hold on a curved or kinked bridge, where every frame keeps "
                    "the girders from twisting. Remove it.",
                    "曲線橋・折れ桁橋では、すべての対傾構が主桁のねじれを拘束するため、analysis.sway_frames_distribute = false は"
                    "使えません。削除してください。",
                )
            lacking = True
            yes = Text(f"{yes.en}, since the girders are not straight", f"主桁が直線でないため、{yes.ja}")
        distribute = ledger.choose(what, "analysis.sway_frames_distribute", lambda flag: yes if flag else no, given, lacking)
    frames = [replace(frame, distributes=frame.inertia > 0 and (frame.kind == "beam" or distribute)) for frame in frames]
    if len(bridge.girders) > 2 and not any(frame.distributes and _in_span(bridge, frame) for frame in frames):
        value = Text("none within the span; the lever rule alone", "支間内に分配横桁がなく、1-0法のみ")
        ledger.note(Text("Load distribution between girders", "主桁間の荷重分配"), value, Source.ASSUMED, "cross_frames")
    holding = sum(frame.holds_top for frame in frames)
    value = Text(
        f"the bearings, and each cross frame that reaches the girders' upper half ({holding} / {len(frames)})",
        f"支点と、主桁の上半分に達する横桁・対傾構（{holding} / {len(frames)} 箇所）",
    )
    what = Text("What holds the top flange before composite action", "合成前の上フランジの固定点")
    ledger.note(what, value, Source.ASSUMED, "cross_frames.holds_top_flange")
    if len(bridge.spans) > 1 or not bridge.straight:
        holding = sum(frame.holds_bottom for frame in frames)
        value = Text(
            f"the bearings, and each cross frame that reaches the girders' lower half ({holding} / {len(frames)})",
            f"支点と、主桁の下半分に達する横桁・対傾構（{holding} / {len(frames)} 箇所）",
        )
        ledger.note(
            Text("What holds the bottom flange", "下フランジの固定点"), value, Source.ASSUMED, "cross_frames.holds_bottom_flange"
        )
    return bridge.named(frames)


def _in_span(bridge: Bridge, frame: CrossFrame) -> bool:
    girder = bridge.girders[frame.bay]
    return min(abs(frame.stations[0] - support) for support in girder.supports) > 0.1 * min(girder.spans)


def _graded(bridge: Bridge, frames: list[CrossFrame], settings: Settings, basis: Basis, ledger: Ledger) -> list[CrossFrame]:
    """Settles every grade, and lists the sizes."""
    remedy = {
        "cross_frames": [{"kind": kind, "grade": WEAKEST} for kind in sorted({f.kind for f in frames if f.section or f.struts})]
    }
    grader = Grader(bridge, settings, basis.grades, Text("cross frames", "横桁・対傾構"), "cross_frames.grade", remedy)
    graded, plates, bars = [], [], []
    for frame in frames:
        if section := frame.section:
            section = replace(section, top=grader(section.top), web=grader(section.web), bottom=grader(section.bottom))
        graded.append(replace(frame, section=section, struts=tuple(replace(s, shape=grader(s.shape)) for s in frame.struts)))
        if frame.kind == "sway":
            labels = ", ".join(dict.fromkeys(strut.shape.label for strut in frame.struts))
            bars.append(f"{frame.pattern}: {labels}" if labels and frame.pattern else labels)
        elif not frame.concrete:
            plates.append(" + ".join(map(str, section.plates)) if section else "")
    tables = settings.cross_frames
    given = any(t.top_flange_mm or t.web_mm or t.bottom_flange_mm for t in tables)
    note_sizes(ledger, Text("Plates of the cross beams", "横桁の断面"), plates, given, "cross_frames.web_mm")
    given = any(t.bar or t.top_chord or t.bottom_chord or t.diagonal or t.pattern for t in tables)
    note_sizes(ledger, Text("Bars of the sway frames", "対傾構の形式・断面"), bars, given, "cross_frames.bar")
    grader.note(ledger)
    return graded
