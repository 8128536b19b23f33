"""The checks of each kind of bracing, as groups."""

from collections.abc import Iterator
from dataclasses import replace

from ...model.provenance import CORROBORATED, RECALLED, Clause
from ...model.results import GroupResult, Reading
from ...model.text import Text
from ..topic import Analysed
from ..undecided import unless_earthquake_assumed
from . import method
from .bars import bar_checks
from .beams import beam_checks
from .forces import context
from .members import Bars, Beams
from .rules import FRAMES, LATERALS, layout
from .system import System, system

SUPPORT_BEAMS = Text("End and pier cross beams", "端横桁・中間支点上横桁")
SPAN_BEAMS = Text("Intermediate cross beams", "中間横桁（荷重分配横桁）")
SWAY_FRAMES = Text("Sway frames", "対傾構")
NO_BARS = Text("its pattern, depth, or chords and diagonals are not known", "形式、高さ、または弦材・斜材の断面が不明です")
WHEELS = Text(
    "wheels bend this chord, and it is checked for axial force only",
    "この上弦材は輪荷重による曲げを受けますが、軸力のみを照査しています",
)
NO_STIFFNESS = Text(
    "on a curve every frame takes the flanges' radial forces, but this one lacks a chord and is not in the grillage",
    "曲線桁の対傾構はフランジの半径方向の力を受けますが、この対傾構は弦材が片側にしかなく格子解析に含まれません",
)
CLOSED_SECTION = Text(
    "on a curve the laterals close the section and take part of its torsion, which the grillage does not give",
    "曲線桁の横構は閉断面の一部としてねじりを分担しますが、その軸力は格子解析では求まりません",
)


def groups(analysed: Analysed) -> Iterator[GroupResult]:
    for group in _groups(analysed):
        if analysed.effects.shell and group.key in method.IN_SHELLS:
            group = replace(group, method=method.IN_SHELLS[group.key])
        yield replace(group, checks=tuple(unless_earthquake_assumed(check, analysed.reading.basis) for check in group.checks))


def _groups(analysed: Analysed) -> Iterator[GroupResult]:
    reading, basis, found = analysed.reading, analysed.reading.basis, system(analysed)
    if own := found.support_beams:
        checks = beam_checks("support_beam", Text("Support cross beam", "支点上横桁"), basis, own)
        words = method.support_beams(basis.bracing, bool(own.under_deck.any()))
        yield GroupResult("support_cross_beams", SUPPORT_BEAMS, own.places, tuple(checks), words)
    if own := found.span_beams:
        checks = beam_checks("cross_beam", Text("Cross beam", "中間横桁"), basis, own)
        words = method.span_beams(basis.bracing, bool(reading.bridge.laterals))
        yield GroupResult("cross_beams", SPAN_BEAMS, own.places, tuple(checks), words)
    if found.sway_bars:
        yield _sway_frames(reading, found.sway_bars, found)
    if found.whole_frames:
        yield _whole_frames(reading, found.whole_frames)
    if found.laterals:
        yield _laterals(reading, found.laterals)
    yield layout(reading, found.frame_paths, found.lateral_paths.lines)


def _sway_frames(reading: Reading, bars: Bars, found: System) -> GroupResult:
    c = context("sway_frames", reading.basis, len(bars.places), wind_alone=True)
    checks = list(bar_checks(c, "sway_frame", Text("Sway frame", "対傾構"), bars, "cross_frames.bar"))
    if found.wheel_chords is not None and found.wheel_chords.any():
        title, clause = (
            Text("Sway frame: top chord under wheels", "対傾構 上弦材の輪荷重による曲げ"),
            Clause("II 5.4.8", RECALLED),
        )
        checks.append(c.unchecked("sway_frame_wheels", title, clause, WHEELS, "bracing.deck_bears_on", where=found.wheel_chords))
    if not reading.bridge.straight and bars.idle.any():
        title, clause = Text("Sway frame: force from the curve", "対傾構 曲率による軸力"), Clause(FRAMES, RECALLED)
        checks.append(c.unchecked("sway_frame_curvature", title, clause, NO_STIFFNESS, "cross_frames.bar", where=bars.idle))
    return GroupResult(c.name, SWAY_FRAMES, bars.places, tuple(checks), method.sway_frames(reading.basis.bracing))


def _whole_frames(reading: Reading, frames: Beams) -> GroupResult:
    c = context("unsized_sway_frames", reading.basis, len(frames.places))
    title, clause = Text("Sway frame: strength", "対傾構 耐荷性能"), Clause("II 5.4.4", CORROBORATED)
    check = c.unchecked("sway_frame_bars", title, clause, NO_BARS, "cross_frames.bar")
    name = Text("Sway frames of unknown make-up", "対傾構（部材構成が不明）")
    return GroupResult(c.name, name, frames.places, (check,), (method.WHOLE_FRAMES,))


def _laterals(reading: Reading, bars: Bars) -> GroupResult:
    c, design = context("laterals", reading.basis, len(bars.places), wind_alone=True), reading.basis.bracing
    checks = list(bar_checks(c, "lateral", Text("Lateral", "横構"), bars, "laterals.bar"))
    if not reading.bridge.straight and design.lateral_forces is None and bars.idle.any():
        title, clause = Text("Lateral: force from vertical load", "横構 鉛直荷重による軸力"), Clause(LATERALS, CORROBORATED)
        checks.append(c.unchecked("lateral_torsion", title, clause, CLOSED_SECTION, "bracing.lateral_forces_kN", where=bars.idle))
    return GroupResult(
        c.name, Text("Laterals", "横構"), bars.places, tuple(checks), method.laterals(design, reading.basis.horizontal.deck_share)
    )
