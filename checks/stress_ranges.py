"""A girder's ranges under the F load, and the two tests that a joint takes on them."""

from dataclasses import dataclass

import numpy as np

from ..model.bridge import Bridge
from ..model.fatigue import Passage
from ..model.results import Check, Omission
from ..model.text import Text
from ..model.trace import Array, Value, given, named, where
from .context import Mask, stress
from .girder_context import GirderContext
from .jshb2017 import fatigue

NUMBER = "II 8.2, 8.3"
NO_TRAFFIC = Text(
    "the stress range exceeds the cut-off, and the cumulative damage needs the number of heavy vehicles",
    "応力範囲が打切り限界を超えます。累積損傷の照査には大型車交通量が必要です",
)
_FEW_GIRDERS = 4000.0  # spaced wider than this, or only two
_SYMBOLS = fatigue.SYMBOLS | {
    "M1": Text("A moment of 1 kN·m", "単位曲げモーメント 1 kN·m"),
    "Δσe": Text("Equivalent stress range", "等価応力範囲"),
    "ΔM": Text("Moment range in the worst lane, with impact", "最も不利な車線の曲げモーメントの範囲（衝撃を含む）"),
    "ΔS": Text("Shear range in the worst lane, with impact", "最も不利な車線のせん断力の範囲（衝撃を含む）"),
    "ΔMe": Text("Equivalent range of all lanes' cycles over Δσve, with γF", "Δσve を超える全車線の等価範囲（γF を含む）"),
    "ΔSe": Text("Equivalent range of all lanes' cycles over Δσve, with γF", "Δσve を超える全車線の等価範囲（γF を含む）"),
    "ΔMr": Text("Largest of the other ranges, with γF", "残りの変動のうち最大の範囲（γF を含む）"),
    "ΔSr": Text("Largest of the other ranges, with γF", "残りの変動のうち最大の範囲（γF を含む）"),
    "Δσr": Text("Its stress range", "その応力範囲"),
    "nr": Text("The other cycles, as so many of that range", "残りの変動の等価繰返し回数"),
    "MF,max": Text("Highest moment in any lane, with γF", "全車線の最大曲げモーメント（γF を含む）"),
    "MF,min": Text("Lowest moment in any lane, with γF", "全車線の最小曲げモーメント（γF を含む）"),
    "nt": Text("Cycles over Δσve in the design life, all lanes", "設計期間中に Δσve を超える繰返し回数（全車線）"),
    "η": Text("Level of the joint: 0 at the bottom, 1 at the top", "継手の高さの比（下端 0、上端 1）"),
    "zj": Text("Joint above the underside", "下縁からの継手の高さ"),
    "tf": Text("Thickness of that flange", "そのフランジの板厚"),
    "σ1": Text("Stress for each kN·m", "曲げモーメント 1 kN·m あたりの応力度"),
    "τ1": Text("Stress in a stud for each kN", "せん断力 1 kN あたりのスタッドの応力度"),
    "σD": Text("Dead-load stress, as analysed", "死荷重応力度（解析時の値）"),
}


@dataclass(frozen=True)
class Verdict:
    """Whichever of the two tests is kinder; with no traffic count, only the first."""

    demand: Value
    limit: Value
    severity: Array  # ranks one joint against another


class Loading:
    """A force's ranges under the F load, in kN and m, with γF by station and lane."""

    def __init__(self, c: GirderContext, passage: Passage, letter: str, unit: str, scale: float) -> None:
        design, first = c.basis.fatigue, c.basis.traced("fatigue_correction")
        analysis = c.basis.traced("fatigue_analysis_shell" if c.effects.integrated else analysis_key(c.bridge))
        trucks = None if design.trucks is None else np.array(design.trucks)
        second, third = fatigue.base_correction(passage.base / 1000), fatigue.crowding(passage.one_signed_base / 1000, trucks)
        gamma = float(first) * second * third * float(analysis) / scale
        self.letter, self.unit, self.ranges = letter, unit, passage.ranges * gamma[..., None]
        self.highest, self.lowest = (passage.highest * gamma).max(axis=1), (passage.lowest * gamma).min(axis=1)
        worst = np.arange(c.count), self.ranges[..., 0].argmax(axis=1)
        corrections = given("γF2", second[worst], clause=fatigue.LOAD) * given("γF3", third[worst], clause=fatigue.LOAD)
        force = given(f"Δ{letter}", passage.ranges[..., 0][worst] / scale, unit)
        self.largest = named("γF", first * corrections * analysis) * force
        self.cycles = None
        if trucks is not None:
            self.cycles = fatigue.passages(given("ADTT", trucks), c.basis.traced("fatigue_frequency"), given("Y", design.years))

    def judge(self, unit_stress: Value, joint: fatigue.JointClass, correction: Value | None = None) -> Verdict:
        def corrected(symbol: str, value: float) -> Value:
            return joint.traced(symbol, value) if correction is None else joint.traced(symbol, value) * correction

        largest = stress("Δσmax", self.largest * abs(unit_stress))
        cut_off = stress("Δσa", corrected("Δσce", joint.constant_cut_off))
        if self.cycles is None:
            return Verdict(largest, cut_off, (largest / cut_off).data)
        threshold, strength = corrected("Δσve", joint.variable_cut_off), corrected("Δσf", joint.strength)
        over = self.ranges > (threshold / abs(unit_stress)).data[:, None, None]
        each, powers = self.cycles.data[:, None], self.ranges**joint.slope
        cycles = (over * each).sum(axis=(1, 2))
        mean = ((over * each * powers).sum(axis=(1, 2)) / np.maximum(cycles, 1e-9)) ** (1 / joint.slope)
        equivalent = stress("Δσe", given(f"Δ{self.letter}e", mean, self.unit) * abs(unit_stress))
        counted = fatigue.damage(given("nt", cycles, clause=self.cycles.clause), equivalent, strength, joint.slope)
        # The rest count for nothing as analysed, but must come in if a plate is made lighter in the workbook.
        next_range = (~over * self.ranges).max(axis=(1, 2))
        weight = (~over * each * powers).sum(axis=(1, 2)) / np.maximum(next_range, 1e-9) ** joint.slope
        rest = stress("Δσr", given(f"Δ{self.letter}r", next_range, self.unit) * abs(unit_stress))
        total = named(
            "D", counted + where(rest <= threshold, 0.0, fatigue.damage(given("nr", weight), rest, strength, joint.slope))
        )
        demand = fatigue.either(largest, cut_off, total)
        return Verdict(demand, given("limit", 1.0), demand.data + 1e-9 * (largest / cut_off).data)

    def check(self, c: GirderContext, key: str, title: Text, verdict: Verdict, applies: Mask) -> Check:
        undecided = applies & (verdict.severity > 1) & (self.cycles is None)
        omission = Omission(NO_TRAFFIC, "fatigue.trucks_per_day", undecided) if undecided.any() else None
        return c.check(f"fatigue_{key}", title, NUMBER, verdict.demand, verdict.limit, applies, omission, glossary=_SYMBOLS)


def analysis_key(bridge: Bridge) -> str:
    """The deck shares less load between a few widely spaced girders than the usual γa presumes."""
    widest = np.abs(np.diff([girder.offset for girder in bridge.girders])).max()
    return "fatigue_analysis_few" if len(bridge.girders) == 2 or widest > _FEW_GIRDERS else "fatigue_analysis"
