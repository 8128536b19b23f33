"""The tables of a concrete girder bridge that carry no verdict."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...analysis.concrete.stages import Staged
from ...model.bridge import Bridge
from ...model.concrete import cast_segments
from ...model.precast import cast_volume
from ...model.table import Entry, Heading, Table
from ...model.text import Text
from .cross_beams import CrossBeams
from .girders import ConcreteGirder

_MEMBER, _STATION = Heading("member", Text("Member", "部材")), Heading("station_m", Text("Station, m", "位置 m"), 3)


def _heading(key: str, en: str, ja: str, unit: str, decimals: int = 1) -> Heading:
    return Heading(key, Text(f"{en}, {unit}", f"{ja} {unit}"), decimals)


def _nearest(girder: ConcreteGirder, shares: Sequence[float]) -> list[int]:
    stations = girder.effects.stations
    return np.abs(stations - stations[-1] * np.array(shares)[:, None]).argmin(axis=1).tolist()


def sections(girders: Sequence[ConcreteGirder], staged: Staged) -> Table:
    rows: list[tuple[Entry, ...]] = []
    for girder in girders:
        s = girder.girder.shapes
        columns = (
            girder.effects.stations / 1000,
            s.area / 1e6,
            s.centroid,
            s.inertia / 1e12,
            s.whole_inertia / 1e12,
            s.torsion_constant / 1e12,
        )
        rows += [(girder.built.name, *(column.item(at) for column in columns)) for at in _nearest(girder, (0.0, 0.5))]
        mean = staged.lattice.sections[staged.lattice.mesh.girders[len(rows) // 3].first_element] / 1e12
        rows.append((Text(f"{girder.built.name}, mean", f"{girder.built.name} 平均"), None, None, None, None, *mean.tolist()))
    rows += [
        (m.frame.name, m.frame.stations[0] / 1000, None, None, None, m.inertia / 1e12, m.torsion_constant / 1e12)
        for m in staged.lattice.members
    ]
    headings = (
        _heading("area_m2", "Area", "断面積", "m²", 4),
        _heading("centroid_mm", "Centroid above the soffit", "図心（下縁から）", "mm"),
        _heading("inertia_m4", "I", "I", "m⁴", 5),
        _heading("tied_inertia_m4", "I with the deck", "I（床版を含む）", "m⁴", 5),
        _heading("torsion_constant_m4", "J with the deck", "J（床版を含む）", "m⁴", 5),
    )
    note = Text(
        "Concrete alone. The first three are of the precast girder. The grillage takes each girder's means.",
        "コンクリートの総断面。断面積・図心・I は主桁単体の値。格子解析には各主桁の平均値を用いる。",
    )
    return Table(
        "member_sections", Text("Section properties", "断面諸定数"), (_MEMBER, _STATION, *headings), tuple(rows), (note,)
    )


def prestress(girders: Sequence[ConcreteGirder]) -> Iterator[Table]:
    rows = []
    for girder in girders:
        for stage in girder.girder.stages:
            values = (
                stage.height,
                stage.jacking,
                stage.friction,
                stage.slip,
                stage.elastic,
                stage.initial,
                stage.creep,
                stage.relaxation,
            )
            columns = [value.data for value in (*values, stage.effective, stage.initial_force, stage.effective_force)]
            name = Text(f"{girder.built.name}, second stage", f"{girder.built.name} 2次緊張") if stage.tag else girder.built.name
            rows += [
                (
                    name,
                    girder.effects.stations.item(at) / 1000,
                    *(column.item(at) for column in (*columns, girder.strengths[1] / 1e6)),
                )
                for at in _nearest(girder, np.linspace(0, 1, 9).tolist())
                if stage.area.data[at]
            ]
    stresses = (
        ("jacking", "At jacking", "緊張時"),
        ("friction", "Friction", "摩擦"),
        ("set", "Anchor set", "セット"),
        ("elastic", "Elastic", "弾性変形"),
        ("transfer", "At transfer", "導入直後"),
        ("creep_shrinkage", "Creep and shrinkage", "クリープ・乾燥収縮"),
        ("relaxation", "Relaxation", "リラクセーション"),
        ("effective", "Effective", "有効"),
    )
    headings = (
        _heading("height_mm", "Above the soffit", "図心高", "mm", 0),
        *(_heading(f"{key}_N_mm2", en, ja, "N/mm²") for key, en, ja in stresses),
        _heading("transfer_kN", "Pt", "Pt", "kN", 0),
        _heading("effective_kN", "Pe", "Pe", "kN", 0),
        _heading("ultimate_moment_kNm", "Muc", "Muc", "kN·m", 0),
    )
    note = Text(
        "Means of a girder's tendons. Muc is the unfactored sagging strength.",
        "各主桁の PC鋼材の平均値。Muc は係数を乗じない破壊抵抗曲げモーメント。",
    )
    if rows:
        yield Table(
            "prestress",
            Text("Prestress and its losses", "プレストレスとその減少量"),
            (_MEMBER, _STATION, *headings),
            tuple(rows),
            (note,),
        )


def torsion_stirrups(girders: Sequence[ConcreteGirder], beams: CrossBeams | None) -> Iterator[Table]:
    def row(name: str, station: float, required: dict[str, np.ndarray], at: int) -> tuple[Entry, ...]:
        shear, *formulas = (required[key].item(at) for key in ("shear", "a", "b", "c"))
        return name, station / 1000, shear, *formulas, *(own / formulas[0] if formulas[0] > 1 else None for own in formulas[1:])

    rows = [
        row(g.built.name, g.effects.stations.item(at), g.required, at)
        for g in girders
        if g.required
        for at in [int(g.required["a"].argmax())]
    ]
    rows += (
        [row(beam.frame.name, beam.frame.stations[0], beams.required, at) for at, beam in enumerate(beams.beams)] if beams else []
    )
    headings = (
        _heading("shear_mm2_m", "For shear", "せん断", "mm²/m", 0),
        *(_heading(f"{name}_mm2_m", f"For torsion ({name})", f"ねじり 式({name})", "mm²/m", 0) for name in "abc"),
        *(Heading(f"{name}_over_a", Text.same(f"({name})/(a)"), 2) for name in "bc"),
    )
    note = Text(
        "One leg, for each m, where formula (a) asks for most. (a) gives the web the whole torque; (b) gives the flanges their share, and "
        "credits prestress; (c) follows the direction of the cracks.",
        "片脚の 1 m あたりの必要量（式(a) が最大の位置）。(a) は全ねじりをウェブで負担、(b) はフランジの分担とプレストレスの効果を考慮、"
        "(c) はひび割れの方向を考慮する。",
    )
    if rows:
        yield Table(
            "torsion_stirrups",
            Text("Stirrups needed", "スターラップの必要量"),
            (_MEMBER, _STATION, *headings),
            tuple(rows),
            (note,),
        )


def beam_forces(staged: Staged) -> Iterator[Table]:
    def extreme(response: str, key: str, scale: float) -> np.ndarray:
        return np.asarray(staged.of_beams[response]["D2"] + staged.of_beams[response][key]).reshape(len(staged.beams), -1) / scale

    if not staged.beams:
        return
    sizes = (
        np.abs(np.hstack([extreme(name, key, scale) for key in ("L_max", "L_min")])).max(axis=1)
        for name, scale in (("beam_shear", 1e3), ("beam_torsion", 1e6))
    )
    columns = extreme("beam_moment", "L_max", 1e6).max(axis=1), extreme("beam_moment", "L_min", 1e6).min(axis=1), *sizes
    headings = (
        _heading("moment_max_kNm", "Largest moment", "最大曲げモーメント", "kN·m"),
        _heading("moment_min_kNm", "Least moment", "最小曲げモーメント", "kN·m"),
        _heading("shear_kN", "Shear", "せん断力", "kN"),
        _heading("torsion_kNm", "Torque", "ねじりモーメント", "kN·m"),
    )
    rows = tuple(zip((beam.frame.name for beam in staged.beams), *(column.tolist() for column in columns), strict=True))
    note = Text("Under D2 and live load, unfactored.", "D2 と活荷重による値（荷重係数を乗じない）。")
    yield Table(
        "concrete_cross_beam_forces", Text("Forces in the cross beams", "横桁の断面力"), (_MEMBER, *headings), rows, (note,)
    )


def quantities(bridge: Bridge) -> Table:
    rows: list[tuple[Entry, float, float | None]] = []
    cast = 0.0
    for index, girder in enumerate(bridge.girders):
        segments = cast_segments(girder)
        steel = sum(t.area * np.hypot(np.diff(t.stations), np.diff(t.levels)).sum() for t in girder.tendons) * 7.85e-6
        rows.append((girder.name, (sum(segment.volume for segment in segments) + girder.fittings) / 1e9, float(steel) or None))
        cast += cast_volume(bridge, index)
    rows.append((Text("Deck, cast in place", "床版（場所打ち）"), cast / 1e9, None))
    rows.append((Text("Cross beams", "横桁"), sum(frame.volume for frame in bridge.cross_frames) / 1e9, None))
    rows.append((Text("Total", "合計"), sum(row[1] for row in rows), sum(row[2] or 0.0 for row in rows)))
    headings = (
        _MEMBER,
        _heading("concrete_m3", "Concrete", "コンクリート", "m³", 2),
        _heading("tendons_kg", "Main tendons", "主ケーブル", "kg", 0),
    )
    note = Text(
        "As analysed, without kerbs. Tendons are measured between their anchors.",
        "解析モデルの値（地覆を除く）。PC鋼材は定着間の長さによる。",
    )
    return Table("concrete_quantities", Text("Quantities", "数量表"), headings, tuple(rows), (note,), totalled=True)
