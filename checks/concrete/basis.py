"""The factors, limits and combinations of concrete girders, as data that the settings can override."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache

import numpy as np

from ...model.basis import ACTIONS as STEEL_ACTIONS
from ...model.basis import Combination, Factor, factor
from ...model.provenance import CORROBORATED, HASHIDA, RECALLED, UNCERTAIN, Clause, Standing
from ...model.text import Text
from ..editions import EDITIONS, Edition
from ..jshb2012.numbers import recited

S, R, U, STRESS = CORROBORATED, RECALLED, UNCERTAIN, "N/mm²"
ACTIONS = {
    "D1": Text("dead load on each girder alone", "主桁単体に作用する死荷重"),
    "D2": Text("dead load on the tied deck", "横組み後の死荷重"),
    "PS": Text("prestress", "プレストレス力"),
} | {key: title for key, title in STEEL_ACTIONS.items() if key not in ("D1", "D2", "SD")}
COLUMNS = (30.0, 40.0, 50.0, 60.0)  # of σck
_MODULI = {21: 23_500, 24: 25_000, 27: 26_500, 30: 28_000, 40: 31_000, 50: 33_000, 60: 35_000, 70: 37_000, 80: 38_000}
_SHARED = (
    "dead", "live", "long_term", "temperature", "wind", "steel_modulus", "concrete_weight", "asphalt_weight", "p1_moment", "p1_shear",
    "p1_length_a", "p1_length_b", "main_load_width", "wheel_load", "slab_modular_ratio", "slab_crowd", "slab_rebar", "slab_rebar_dead",
    "uplift_live",
)  # fmt: skip
_CONSTANTS = {
    "girder_weight": factor("wp", 24.5, "kN/m³", "I 8.1", R, "Prestressed concrete", "プレストレストコンクリートの単位体積重量"),
    "tendon_modulus": factor("Ep", 2.0e5, STRESS, "III 4.2.2", R, "Young's modulus of the tendons", "PC鋼材のヤング係数"),
    "creep_coefficient": factor("φ", 2.6, "", "III 4.2.3", R, "Creep coefficient, from transfer", "クリープ係数（プレストレス導入時から）"),
    "shrinkage_strain": factor("εs", 20e-5, "", "III 4.2.3", R, "Shrinkage strain, from transfer", "乾燥収縮度（プレストレス導入時から）"),
    "late_creep": factor("φr", 1.7, "", "III 4.2.3", U, "Creep coefficient, from casting the deck", "クリープ係数（床版打設時から）"),
    "shrinkage_difference": factor("Δεs", 4e-5, "", "III 4.2.3", U, "Shrinkage of a slab beyond its girder's", "床版と主桁の乾燥収縮度の差"),
    "creep_after_tying": factor("φt", 1.0, "", HASHIDA, S, "Creep coefficient for the relief of torsion", "ねじり軽減に見込むクリープ係数"),
    "thermal_expansion": factor("αT", 10e-6, "1/°C", "I 8.10, 8.11", R, "Thermal expansion", "線膨張係数"),
    "temperature_difference": factor("ΔT", 5.0, "°C", "I 8.11", R, "Deck warmer than the girder", "床版と主桁の温度差"),
    "rebar_yield": factor("σsy", 345.0, STRESS, "III 4.1.2", R, "Yield strength of the rebar", "鉄筋の降伏強度"),
    "rebar_service": factor("σsa", 180.0, STRESS, "III 6.3.2", S, "Rebar of a cross beam, in service", "横桁の鉄筋の引張応力度の制限値"),
    "transfer_strength_ratio": factor("kci", 1.7, "", "III 3.4.1", R, "Strength at transfer over the compression then", "導入時の圧縮強度と最大圧縮応力度の比"),
    "torsion_allowance": factor("Δτ", 0.8, STRESS, "III 5.7.3", R, "Added to τmax, for shear with torsion", "せん断とねじりを考慮する場合の τmax の加算値"),
    "ultimate_principal_tension": factor("σIu", 4.9, STRESS, HASHIDA, S, "Principal tension under ultimate load, 50 kgf/cm²",
        "破壊荷重時の斜引張応力度の制限値（50 kgf/cm²）"),
}  # fmt: skip
_PARTIAL = {
    "xi1": factor("ξ1", 0.90, "", "III 5.8", U, "Survey and analysis factor", "調査・解析係数"),
    "xi2_bending": factor("ξ2,M", 0.90, "", "III 5.8.1", U, "Member factor, bending", "部材・構造係数（曲げ）"),
    "phi_bending": factor("Φu", 0.80, "", "III 5.8.1", U, "Resistance factor, bending", "抵抗係数（曲げ）"),
    "xi2_shear": factor("ξ2,S", 0.85, "", "III 5.8.2", U, "Member factor, diagonal tension", "部材・構造係数（斜引張破壊）"),
    "phi_shear": factor("Φus", 0.65, "", "III 5.8.2", U, "Resistance factor, concrete and stirrups", "抵抗係数（コンクリート・スターラップ）"),
    "phi_tendon": factor("Φup", 0.70, "", "III 5.8.2", U, "Member and resistance factor, the tendons' shear", "ξ2・Φ（PC鋼材の鉛直分力）"),
    "phi_crushing": factor("Φucw", 0.70, "", "III 5.8.2", U, "Member and resistance factor, web crushing", "ξ2・Φ（ウェブ圧壊）"),
    "phi_torsion": factor("Φut", 0.70, "", "III 5.8.3", U, "Member and resistance factor, torsion stirrups", "ξ2・Φ（ねじり補強鉄筋）"),
    "tendon_permanent": factor("kpu,D", 0.65, "", "III 5.1.5", U, "Tendon's share of σpu, permanent situation", "永続作用支配状況の σpu に対する比"),
}  # fmt: skip
# Each has its symbol, its value in each column, the columns that were seen, its 2017 clause and its words.
Row = tuple[str, tuple[float, ...], tuple[float, ...], str, str, str]
_ROWS: dict[str, Row] = {
    "transfer_compression": ("σca,t", (14, 18, 20, 22), (30, 40), "III 3.4.1", "Compression at transfer", "曲げ圧縮応力度（導入直後）"),
    "compression": ("σca", (11, 14, 16, 18), (30, 40), "III 6.3.2", "Compression in service", "曲げ圧縮応力度"),
    "tension": ("σta", (1.2, 1.5, 1.8, 2.0), (40,), "III 6.3.2", "Tension at transfer and in service", "曲げ引張応力度"),
    "diagonal_alone_permanent": ("σIa,D0", (0.8, 1.0, 1.2, 1.3), (), "III 5.1.5", "Principal tension, dead load, shear alone",
        "斜引張応力度（死荷重時、せん断のみ）"),
    "diagonal_permanent": ("σIa,D", (1.1, 1.3, 1.5, 1.6), (), "III 5.1.5", "Principal tension, dead load, with torsion",
        "斜引張応力度（死荷重時、せん断＋ねじり）"),
    "diagonal_alone": ("σIa,0", (1.7, 2.0, 2.3, 2.5), (40,), "III 6.3.2", "Principal tension, shear alone", "斜引張応力度（せん断のみ）"),
    "diagonal": ("σIa", (2.2, 2.5, 2.8, 3.0), (), "III 6.3.2", "Principal tension, with torsion", "斜引張応力度（せん断＋ねじり）"),
    "concrete_shear": ("τc", (0.45, 0.55, 0.65, 0.70), (30, 40), "III 5.8.2", "Mean shear that the concrete carries",
        "コンクリートが負担できる平均せん断応力度"),
    "web_crushing": ("τmax", (4.0, 5.3, 6.0, 6.0), (30, 40), "III 5.8.2", "Mean shear that crushes a web", "平均せん断応力度の最大値"),
}  # fmt: skip
_OF_2017: dict[str, Row] = {
    "compression_variable": ("σca,V", (16.5, 21, 24, 27), (), "III 5.6", "Compression, limit state 1", "曲げ圧縮応力度（限界状態1）"),
    "tension_variable": ("σta,V", (2.2, 2.7, 3.1, 3.5), (), "III 5.6", "Tension, limit state 1", "曲げ引張応力度（限界状態1）"),
    "diagonal_alone_variable": ("σIa,V0", (1.7, 2.2, 2.6, 3.0), (), "III 5.6", "Principal tension, limit state 1, shear alone",
        "斜引張応力度（限界状態1、せん断のみ）"),
    "diagonal_variable": ("σIa,V", (2.2, 2.7, 3.1, 3.5), (), "III 5.6", "Principal tension, limit state 1, with torsion",
        "斜引張応力度（限界状態1、せん断＋ねじり）"),
}  # fmt: skip
_OF_2012: dict[str, Row] = {
    "compression_temperature": ("σca,T", (12.65, 16.1, 18.4, 20.7), (), "III 6.3.2", "Compression, with temperature", "曲げ圧縮応力度（温度時）"),
    "tension_temperature": ("σta,T", (1.7, 2.0, 2.3, 2.5), (), "III 6.3.2", "Tension, with temperature", "曲げ引張応力度（温度時）"),
}  # fmt: skip
_DOUBTFUL = {*_OF_2012, *_OF_2017} - {"tension_variable"}


def modulus(strength: float) -> float:
    """Young's, of a concrete (III 4.2.3, recalled)."""
    return float(np.interp(strength, list(_MODULI), list(_MODULI.values())))


def _limits(allowable: bool, strength: float, cast: bool) -> Iterator[tuple[str, Factor]]:
    """Between two columns a limit is interpolated, and below the first it falls with σck. Both rules are ours."""
    for key, (symbol, row, seen, number, en, ja) in (_ROWS | (_OF_2012 if allowable else _OF_2017)).items():
        value = round(float(np.interp(strength, [0, *COLUMNS], [0, *row])), 3)
        standing = U if key in _DOUBTFUL or strength < COLUMNS[0] else S if allowable and strength in seen else R
        cited = replace(recited(Clause(number, R)) if allowable else Clause(number, R), standing=standing)
        if not cast:
            yield key, Factor(symbol, value, STRESS, Text(f"Girders: {en.lower()}", f"主桁 {ja}"), cited)
        elif not key.startswith("transfer"):
            yield (
                f"cast_{key}",
                Factor(f"{symbol}′", value, STRESS, Text(f"Cast in place: {en.lower()}", f"場所打ち部 {ja}"), cited),
            )


@cache
def concrete_edition(code: str, strength: float = 40.0, cast_strength: float = 30.0) -> Edition:
    steel = EDITIONS[code]
    own = (
        {key: replace(f, clause=recited(f.clause)) for key, f in _CONSTANTS.items()} if steel.allowable else _CONSTANTS | _PARTIAL
    )
    factors = {key: steel.factors[key] for key in _SHARED if key in steel.factors} | own
    factors |= dict(_limits(steel.allowable, strength, False)) | dict(_limits(steel.allowable, cast_strength, True))

    def combinations(chosen: Mapping[str, Factor]) -> tuple[Combination, ...]:
        return tuple(_combinations(steel.combinations({**steel.factors, **chosen}), chosen, steel.allowable))

    return Edition(steel.title, factors, {}, combinations, steel.allowable)


def _combinations(of_steel: tuple[Combination, ...], factors: Mapping[str, Factor], allowable: bool) -> Iterator[Combination]:
    """Those of any bridge, with prestress; then those that only concrete has."""

    def row(key: str, ja: str, number: str, standing: Standing, dead: float, live: float, situation: str) -> Combination:
        actions = {"D1": dead, "D2": dead, "L": live, "PS": 1.0, "SH": 1.0}
        return Combination(
            key, Text(key, ja or key), Clause(number, standing), actions, at_yield=dead > 1 or live > 1, situation=situation
        )

    situations = {"① D": "permanent", "② D+L": "variable", "② D+L at opening": "variable"}
    situations |= {"D+L at opening": "service", "D+L": "service", "D+L+T": "temperature"}
    prestress = 1.0 if allowable else factors["long_term"].value
    transfer = Clause("H24 III 3.2" if allowable else "III 3.4.1", R)
    yield Combination(
        "transfer", Text("At transfer", "プレストレス導入直後"), transfer, {"D1": 1.0, "PS": 1.0}, situation="transfer"
    )
    if allowable:
        yield row("D", "死荷重時", "H24 III 3.2", S, 1.0, 0.0, "permanent")
    for own in (own for own in of_steel if not own.at_yield):
        title = Text("Before tying", "横組み前") if own.key == "erection" else own.title
        actions = {key: value for key, value in own.factors.items() if key in ACTIONS} | {"PS": prestress}
        yield replace(own, title=title, factors=actions, resistance={}, situation=situations.get(own.key, ""))
    if allowable:
        for key, dead, live in (("1.3D+2.5L", 1.3, 2.5), ("1.0D+2.5L", 1.0, 2.5), ("1.7(D+L)", 1.7, 1.7)):
            yield row(key, "", "H24 III 2.2", R, dead, live, "ultimate")
    else:
        yield row("fatigue D+L", "疲労 D+L", "III 6.3.2", S, 1.0, 1.0, "service")
    for key, dead, live in (("1.75(D+L)", 1.75, 1.75), ("1.3D+2.5L, railway", 1.3, 2.5)):
        yield row(key, key.replace(", railway", "（鉄道）"), HASHIDA, S, dead, live, "railway")
