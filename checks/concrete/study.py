"""The study of modelling variants and skews, as tables with plots."""

from collections.abc import Iterator

import numpy as np

from ...analysis.concrete.study import Extremes, Study
from ...model.table import Heading, Plot, Table
from ...model.text import Text
from ...model.trace import given
from . import clauses

_COLUMNS = (
    ("moment_max_kNm", "Largest moment, kN·m", "最大曲げ kN·m", 1e6, 0),
    ("peak_from_mid_span", "Its distance from mid-span, over L", "その位置（支間中央から）／L", 1, 3),
    ("moment_min_kNm", "Least moment, kN·m", "最小曲げ kN·m", 1e6, 0),
    ("torsion_kNm", "Torque, kN·m", "ねじり kN·m", 1e6, 0),
    ("shear_kN", "Shear, kN", "せん断力 kN", 1e3, 0),
    ("reaction_kN", "Reaction, kN", "反力 kN", 1e3, 0),
    ("beam_moment_max_kNm", "Inner beams: largest moment, kN·m", "中間横桁 最大曲げ kN·m", 1e6, 0),
    ("beam_moment_min_kNm", "Inner beams: least moment, kN·m", "中間横桁 最小曲げ kN·m", 1e6, 0),
    ("beam_torsion_kNm", "Inner beams: torque, kN·m", "中間横桁 ねじり kN·m", 1e6, 0),
    ("beam_shear_kN", "Inner beams: shear, kN", "中間横桁 せん断力 kN", 1e3, 0),
    ("end_beam_torsion_kNm", "End beams: torque, kN·m", "端横桁 ねじり kN·m", 1e6, 0),
)
_HEADINGS = tuple(Heading(key, Text(en, ja), decimals) for key, en, ja, _, decimals in _COLUMNS)
_LOADS = Text(
    "Extremes under D2 and live load, unfactored. What each girder carries alone is left out. No verdict rests on this table.",
    "D2 と活荷重による最大・最小値（荷重係数を乗じない。主桁単体に作用する荷重は含まない）。この表は判定には用いない。",
)
_UNSAFE = Text(
    "Cross members along the skew understate their own torque, since the slab in truth spans square to the girders.",
    "床版は主桁に直角方向に荷重を伝えるため、横方向部材を斜角なりに配置したモデルは横桁のねじりを過小評価する。",
)
_TORSION, _REACTION = Text("Torque, kN·m", "ねじりモーメント kN·m"), Text("Reaction and shear, kN", "反力・せん断力 kN")


def _figures(extremes: Extremes) -> list[float | None]:
    return [None if value is None else value / column[3] for value, column in zip(extremes, _COLUMNS, strict=True)]


def study_tables(study: Study, span: float) -> Iterator[Table]:
    twists = ("torsion_kNm", *["beam_torsion_kNm"] * (study.variants[0][1].beam_torsion is not None))
    yield Table(
        "study_variants",
        Text("Study: modelling variants", "比較計算：構造モデル"),
        (Heading("variant", Text("Model", "構造モデル")), *_HEADINGS),
        tuple((title, *_figures(extremes)) for title, extremes in study.variants),
        (_LOADS, _UNSAFE),
        plots=(Plot(_TORSION, twists), Plot(_REACTION, ("reaction_kN", "shear_kN"))),
    )
    load = 8 * study.skews[90.0].sagging / span**2
    terms = (
        given("w", load),
        given("L", span / 1000),
        given("α", study.stiffness_ratio),
        given("cotθ", 1 / np.tan(np.radians(list(study.skews)))),
    )
    formula = zip(
        clauses.matsumoto_torsion(*terms).data.round(6).tolist(),
        (-clauses.matsumoto_end_moment(*terms).data).round(6).tolist(),
        strict=True,
    )
    note = Text(
        f"Matsumoto's formula is for one girder on skew line supports, with α = EI/GJ = {study.stiffness_ratio:.1f}, under the uniform load "
        f"w = {load:.1f} kN/m that gives the square bridge's largest moment. It gives a mean torque, and the grillage the largest.",
        f"松本式は斜めの線支承上の1本の桁の解で、α = EI/GJ = {study.stiffness_ratio:.1f}、荷重は直橋の最大曲げモーメントを与える等分布荷重 "
        f"w = {load:.1f} kN/m。松本式はねじりモーメントの平均値、格子解析は最大値を示す。",
    )
    yield Table(
        "study_skew",
        Text("Study: skew angle", "比較計算：斜角"),
        (
            Heading("skew_deg", Text("Skew, °", "斜角 °"), 0),
            *_HEADINGS,
            Heading("matsumoto_torsion_kNm", Text("Matsumoto: torque, kN·m", "松本式 ねじり kN·m"), 0),
            Heading("matsumoto_moment_kNm", Text("Matsumoto: end moment, kN·m", "松本式 端部曲げ kN·m"), 0),
        ),
        tuple((angle, *_figures(extremes), *own) for (angle, extremes), own in zip(study.skews.items(), formula, strict=True)),
        (_LOADS, note),
        plots=(
            Plot(_TORSION, (*twists, "matsumoto_torsion_kNm")),
            Plot(Text("Hogging, kN·m", "負の曲げモーメント kN·m"), ("moment_min_kNm", "matsumoto_moment_kNm")),
            Plot(Text("Sagging, kN·m", "正の曲げモーメント kN·m"), ("moment_max_kNm",)),
            Plot(_REACTION, ("reaction_kN", "shear_kN")),
        ),
    )
