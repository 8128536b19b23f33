"""The bracing's forces, loaded lengths and grid rigidity, as tables."""

from collections.abc import Iterator

import numpy as np

from ...analysis.bracing.frames import FramePaths, spacings
from ...model.basis import ACTIONS as TITLES
from ...model.results import Place
from ...model.table import Entry, Heading, Table
from ...model.text import Text
from ...model.trace import given
from ..research.grid_rigidity import MOST_BEAMS, grid_rigidity
from ..topic import Analysed
from .forces import ACTIONS, Force, combinations
from .system import System, system

MEMBER, FORCE = Heading("member", Text("Member", "部材")), Heading("force", Text("Force", "断面力"))
# The sign and the unit in which each is printed.
SAGGING, HOGGING = (Text.same("M max (kN·m)"), 1e-6), (Text.same("M min (kN·m)"), -1e-6)
SHEAR, AXIAL = (Text.same("S ± (kN)"), 1e-3), (Text.same("N ± (kN)"), 1e-3)
TENSION, COMPRESSION = (Text.same("N max (kN)"), 1e-3), (Text.same("N min (kN)"), -1e-3)
SIGNS = Text(
    "Sagging and tension are positive; ± acts either way. Rows that are zero throughout are left out.",
    "正曲げ・引張を正とし、± は正負両方向に作用する。すべて 0 の行は省略する。",
)
NO_TEMPERATURE = Text(
    "Where a frame's section is not known, its axial force leaves out the temperature difference.",
    "断面が不明な横桁・対傾構の軸力は、温度差によるものを含まない。",
)
Kind = tuple[tuple[Place, ...], list[tuple[tuple[Text, float], Force]]]


def tables(analysed: Analysed) -> Iterator[Table]:
    found = system(analysed)
    if kinds := list(forces_by_kind(found, signed=bool(analysed.effects.shell)).values()):
        yield from _forces(analysed, kinds)
        if not analysed.effects.shell:
            yield _loaded_lengths(analysed, found)
    if rows := tuple(_rigidities(analysed, found.frame_paths)):
        yield _rigidity_table(rows)


def forces_by_kind(found: System, signed: bool) -> dict[str, Kind]:
    """By hand, a lateral's force is of either sign, and has one row unless it is `signed`."""
    kinds: dict[str, Kind] = {}
    for key in ("support_beams", "span_beams", "whole_frames"):
        if beams := getattr(found, key):
            kinds[key] = (
                beams.places,
                [(SAGGING, beams.sagging), (HOGGING, beams.hogging), (SHEAR, beams.shear), (AXIAL, beams.axial)],
            )
    for key in ("sway_bars", "laterals"):
        if bars := getattr(found, key):
            both = [(TENSION, bars.tension), (COMPRESSION, bars.compression)]
            kinds[key] = bars.places, both if signed or key == "sway_bars" else [(AXIAL, bars.tension)]
    return kinds


def _forces(analysed: Analysed, kinds: list[Kind]) -> Iterator[Table]:
    """The characteristic forces are those of the section that governs."""
    cases = combinations(analysed.reading.basis)
    used = [
        n
        for n, key in enumerate(ACTIONS)
        if any(c[key] for c in cases) and any(f.parts[n].any() for _, own in kinds for _, f in own)
    ]
    characteristic: list[tuple[Entry, ...]] = []
    design: list[tuple[Entry, ...]] = []
    for places, forces in kinds:
        columns = []
        for (label, scale), force in forces:
            totals = force.totals(cases)
            parts = force.parts[used][:, totals.max(axis=0).argmax(axis=0), np.arange(len(places))]
            by_action, by_case = (((scale * own).round(3) + 0.0).T.tolist() for own in (parts, totals.max(axis=1)))
            columns.append((label, by_action, by_case))
        for index, place in enumerate(places):
            for label, by_action, by_case in columns:
                if any(abs(value) >= 0.05 for value in by_action[index]):
                    characteristic.append((place.name, label, *by_action[index]))
                    design.append((place.name, label, *by_case[index]))
    notes = (SIGNS, *[NO_TEMPERATURE] * any(not (f.section or f.struts) for f in analysed.reading.bridge.cross_frames))
    keys = [ACTIONS[n] for n in used]
    legend = Text("; ".join(f"{k}: {TITLES[k].en}" for k in keys) + ".", "、".join(f"{k}：{TITLES[k].ja}" for k in keys))
    headings = (MEMBER, FORCE, *(Heading(key, Text.same(key)) for key in keys))
    title = Text("Bracing: characteristic forces", "横桁・対傾構・横構の断面力（特性値）")
    yield Table("bracing_forces", title, headings, tuple(characteristic), (*notes, legend))
    headings = (MEMBER, FORCE, *(Heading(c.key, c.title) for c in cases))
    yield Table(
        "bracing_design_forces", Text("Bracing: design forces", "横桁・対傾構・横構の設計断面力"), headings, tuple(design), notes
    )


def _loaded_lengths(analysed: Analysed, found: System) -> Table:
    bridge, frames, laterals = analysed.reading.bridge, found.frame_paths, found.lateral_paths
    names = [member.name for member in (*bridge.cross_frames, *bridge.laterals)]
    columns = [(*frames.areas / 1000, frames.secant, frames.bays), (*laterals.areas / 1000, laterals.secant, laterals.sharing)]
    headings = (
        MEMBER,
        Heading("positive_area_m", Text("Influence area + (m)", "影響線面積 正（m）"), 3),
        Heading("negative_area_m", Text("Influence area − (m)", "影響線面積 負（m）"), 3),
        Heading("secant", Text.same("sec θ"), 3),
        Heading("shared_by", Text("Members that share it, n", "分担する部材数 n"), 0),
    )
    note = Text(
        "A load w for each length gives the axial force w·A·sec θ/n. For wind A is the larger area, and for inertia the sum of the two.",
        "単位長さあたりの荷重 w による軸力は w·A·sec θ/n。A は風荷重では絶対値の大きい方、慣性力では正負の和とする。",
    )
    rows = tuple((name, *row) for name, row in zip(names, (np.hstack(columns).T.round(6) + 0.0).tolist(), strict=True))
    title = Text("Bracing: influence areas of the horizontal forces", "横桁・対傾構・横構の水平力の影響線面積")
    return Table("bracing_influence_areas", title, headings, rows, (note,))


def _rigidities(analysed: Analysed, paths: FramePaths) -> Iterator[tuple[Entry, ...]]:
    """With two girders there is nothing to distribute. A truss counts as the beam that deflects as much over two bays."""
    bridge, basis, effects = analysed.reading.bridge, analysed.reading.basis, analysed.effects
    if len(bridge.girders) < 3 or effects.frames is None:
        return
    spacing, stiffness = float(spacings(bridge).mean()), basis["steel_modulus"] / basis["shear_modulus"]
    acting = [f for f, own in zip(bridge.cross_frames, effects.frames.acting & ~paths.on_support, strict=True) if own]
    for span, length in enumerate(bridge.spans):
        if own := [f for f in acting if bridge.girders[f.bay].span_at(f.stations[0]) == span]:
            cross = np.mean([f.inertia / (1 + 3 * stiffness * f.inertia / ((f.shear_area or np.inf) * spacing**2)) for f in own])
            pairs = zip(bridge.girders, effects.girders, strict=True)
            main = np.mean(
                [np.interp(np.mean(g.supports[span : span + 2]), e.stations, e.section.composite.inertia.data) for g, e in pairs]
            )
            count = int(np.bincount([f.bay for f in own], minlength=len(bridge.girders) - 1).min())
            z = float(grid_rigidity(*(given("", x) for x in (cross, main, length, spacing, count)))) if count else 0.0
            verdict = Text("below the guide", "目安を下回る") if z < 10 else Text("meets the guide", "目安を満たす")
            yield (
                f"S{span + 1}-S{span + 2}",
                length / 1000,
                spacing / 1000,
                float(main) / 1e4,
                float(cross) / 1e4,
                count,
                z,
                verdict,
            )


def _rigidity_table(rows: tuple[tuple[Entry, ...], ...]) -> Table:
    headings = (
        Heading("span", Text("Span", "径間")),
        Heading("span_m", Text.same("L (m)"), 3),
        Heading("spacing_m", Text("Girder spacing a (m)", "主桁間隔 a（m）"), 3),
        Heading("girder_inertia_cm4", Text("Girder I (cm⁴)", "主桁 I（cm⁴）"), 0),
        Heading("cross_beam_inertia_cm4", Text("Cross beam Ic (cm⁴)", "横桁 Ic（cm⁴）"), 0),
        Heading("cross_beams", Text("Cross beams", "横桁の本数"), 0),
        Heading("Z", Text.same("Z")),
        Heading("remark", Text("Remark", "備考")),
    )
    note = Text(
        f"Leonhardt's Z = k·(Ic/I)·(L/2a)³, with k = 1.0, 1.6 and 2.0 for up to 2, 4 and {MOST_BEAMS} cross beams (recalled); more count as "
        f"{MOST_BEAMS}. Practice aims at 10 to 20. It is no limit of the code and carries no verdict: the grillage uses the real stiffness.",
        f"Leonhardt の格子剛度 Z = k·(Ic/I)·(L/2a)³。k は横桁 2、4、{MOST_BEAMS} 本までそれぞれ 1.0、1.6、2.0（記憶による）で、それを超える場合は "
        f"{MOST_BEAMS} 本とみなす。目安は 10〜20。示方書の制限値ではないため判定には含めない（格子解析は実際の剛性による）。",
    )
    return Table("grid_rigidity", Text("Grid rigidity, as a guide", "格子剛度（参考）"), headings, rows, (note,))
