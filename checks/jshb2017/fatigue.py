"""Part II, chapter 8: fatigue. The 2012 edition has the same method and figures."""

from dataclasses import dataclass

import numpy as np

from ...model.basis import factor
from ...model.provenance import CORROBORATED, RECALLED, Clause, Standing
from ...model.text import Text
from ...model.trace import Array, Value, clause, given, minimum, named, where

STRESS = "N/mm²"
S, R = CORROBORATED, RECALLED


@dataclass(frozen=True)
class JointClass:
    strength: float  # the range that it stands two million times
    constant_cut_off: float
    variable_cut_off: float
    slope: int = 3
    standing: Standing = RECALLED

    def traced(self, symbol: str, value: float) -> Value:
        return given(symbol, value, STRESS, Clause("II 8.3", self.standing))


CLASSES = {
    "A": JointClass(190, 190, 88),
    "B": JointClass(155, 155, 72),
    "C": JointClass(125, 115, 53),
    "D": JointClass(100, 84, 39),
    "E": JointClass(80, 62, 29),
    "F": JointClass(65, 46, 21),
    "G": JointClass(50, 32, 15, standing=CORROBORATED),
    "H": JointClass(40, 23, 11),
    "H'": JointClass(30, 16, 7),
}
STUD_IN_SHEAR = JointClass(80, 67, 42, slope=5)

FACTORS = {
    "fatigue_load": factor("F", 200.0, "kN", "II 8.2", S, "F load, one axle", "疲労設計用荷重（F荷重）"),
    "fatigue_correction": factor("γF1", 3.0, "", "II 8.2", S, "Fatigue: live-load correction", "疲労 活荷重補正係数"),
    "fatigue_analysis": factor("γa", 0.8, "", "II 8.2", S, "Fatigue: analysis factor", "疲労 計算応力補正係数"),
    "fatigue_analysis_few": factor("γa,few", 1.0, "", "II 8.2", R, "Fatigue: analysis factor, few girders", "疲労 計算応力補正係数（少数主桁）"),
    "fatigue_analysis_shell": factor("γa,FE", 1.0, "", "II 8.2", R, "Fatigue: analysis factor, shell model", "疲労 計算応力補正係数（FEM）"),
    "fatigue_frequency": factor("γn", 0.03, "", "II 8.2", S, "Fatigue: frequency correction", "疲労 頻度補正係数"),
}  # fmt: skip
LOAD = Clause("II 8.2", RECALLED)

SYMBOLS = {
    "γF2": Text("Correction for the influence line's base, (log10 LB + 1.5)/3", "基線長による補正係数 (log10 LB + 1.5)/3"),
    "γF3": Text("Correction for trucks that cross together", "同時載荷係数"),
    "γF": Text("Correction on the range", "変動応力補正係数"),
    "Δσmax": Text("Largest stress range", "最大応力範囲"),
    "σmax": Text("Highest stress, with dead load", "最大応力度（死荷重を含む）"),
    "σmin": Text("Lowest stress, with dead load", "最小応力度（死荷重を含む）"),
    "CR": Text("Correction for mean stress", "平均応力に関する補正係数"),
    "Ct": Text("Correction for thickness", "板厚に関する補正係数"),
    "Δσce": Text("Cut-off at constant amplitude", "一定振幅応力に対する打切り限界"),
    "Δσve": Text("Cut-off at variable amplitude", "変動振幅応力に対する打切り限界"),
    "Δσf": Text("Range for two million cycles", "2×10⁶ 回基本許容応力範囲"),
    "Δσa": Text("Cut-off, corrected", "補正後の打切り限界"),
    "nt": Text("Cycles in the design life", "設計期間中の繰返し回数"),
    "D": Text("Cumulative damage", "累積損傷比"),
    "U": Text("Under the cut-off, or damage of at most 1: either will do", "打切り限界による照査と累積損傷比の小さい方"),
}


def base_correction(base: Array) -> Array:
    """γF2, of a base length in m."""
    return np.clip((np.log10(np.maximum(base, 1.0)) + 1.5) / 3, 2 / 3, 1.0)


def crowding(one_signed_base: Array, trucks: Array | None) -> Array:
    """γF3, of a base length in m and the trucks a day in the lane. Unknown traffic counts as heavy."""
    return np.where((one_signed_base > 50) & (True if trucks is None else trucks > 2000), 1.1, 1.0)


@clause("II 8.2", CORROBORATED)
def passages(trucks: Value, frequency: Value, years: Value) -> Value:
    """Eq. 8.2.3."""
    return named("nt", trucks * frequency * 365 * years)


@clause("II 8.3", RECALLED)
def mean_stress_correction(highest: Value, lowest: Value) -> Value:
    """1.30(1 − R)/(1.60 − R) for R = σmin/σmax ≤ −1, written so that σmax may be zero."""
    mostly_compressed = 1.3 * (highest - lowest) / (1.6 * highest - lowest)
    return named("CR", where(highest <= 0, 1.3, where(highest + lowest <= 0, mostly_compressed, 1.0)))


@clause("II 8.3", RECALLED)
def thickness_correction(t: Value) -> Value:
    return named("Ct", where(t <= 25, 1.0, (25 / t) ** 0.25))


def damage(cycles: Value, stress_range: Value, strength: Value, slope: int) -> Value:
    """n/N with N = 2×10⁶ (Δσf·CR·Ct/Δσ)^m, written so that the range may be zero. `strength` has CR and Ct in it."""
    return cycles / 2e6 * (stress_range / strength) ** slope


@clause("II 8.2", CORROBORATED)
def either(largest_range: Value, cut_off: Value, total_damage: Value) -> Value:
    """A joint that fails the cut-off still passes if its damage is at most 1."""
    return named("U", minimum(largest_range / cut_off, total_damage))
