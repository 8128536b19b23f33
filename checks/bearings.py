"""The design reactions, and uplift at the bearings."""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import add

import numpy as np

from ..analysis.plan import PlanBeam, worst
from ..model.basis import ACTIONS, HORIZONTAL, Combination, factor
from ..model.bridge import Girder
from ..model.provenance import RECALLED, UNCERTAIN, Clause
from ..model.results import Case, Check, GroupResult, Place
from ..model.table import Heading, Table
from ..model.text import Text
from ..model.trace import Array, Value, given, maximum, named, sqrt
from .context import Context
from .slab_words import by_action
from .topic import Analysed, Topic
from .undecided import unless_earthquake_assumed

_SMALLEST = 1.0  # kN that holds a bearing down, so that one which always lifts still has a ratio
_TRAFFIC = ("Increase on the live load's uplift", "活荷重による負反力の割増し係数")
FACTORS = {
    "jshb-2017": {"uplift_live": factor("αU", 1.65, "", "I 10.1", UNCERTAIN, *_TRAFFIC)},
    "jshb-2012": {"uplift_live": factor("αU", 2.0, "", "H24 I 4.1.2", RECALLED, *_TRAFFIC)},
}
_METHOD = (
    Text(
        "A bearing's ratio is what lifts it over what holds it down, so it passes 1 when the reaction turns negative, "
        "or exceeds the uplift that the bearing can take.",
        "浮き上がらせる作用と押さえる作用の比で照査する。負反力が生じる（上揚力の抵抗を設定した場合はそれを超える）と 1 を超える。",
    ),
    Text(
        "Wind and inertia overturn a rigid cross-section about the bearings' seat, so reactions grow with the distance from its middle. "
        "The vertical earthquake is added to that as a root sum of squares.",
        "風荷重と慣性力による沓座面まわりの転倒モーメントは、断面を剛として中心からの距離に比例して分配する。鉛直方向の地震の影響は二乗和の平方根で合成する。",
    ),
)
_IN_SHELLS = Text(
    "The reactions from wind and inertia are the shell model's. The vertical earthquake is added to them as a root sum of squares.",
    "風荷重と慣性力による反力は FEM 解析による。鉛直方向の地震の影響は二乗和の平方根で合成する。",
)
WORDS = {
    **{f"R{key}": Text(f"Reaction, {title.en}", f"反力（{title.ja}）") for key, title in ACTIONS.items()},
    **{
        f"R{key},FE": Text(f"Reaction in the shell model, {ACTIONS[key].en}", f"FEM の反力（{ACTIONS[key].ja}）")
        for key in HORIZONTAL
    },
    **by_action("H", "Force across one line of bearings", "1支承線の橋軸直角方向の水平力"),
    **by_action("h", "Height above the bearings' seat", "沓座面からの作用高"),
    **by_action("kv,", "Vertical seismic coefficient", "設計鉛直震度"),
    "RPS": Text("Reaction, second-stage prestress", "反力（2次緊張）"),
    "γSD": Text("Factor, support settlement", "荷重係数（支点沈下）"),
    "y/Σy²": Text("Reaction from a unit overturning moment", "単位転倒モーメントによる反力"),
    "RD": Text("Factored dead-load reaction", "死荷重反力（係数を乗じた値）"),
    "Ro": Text("Least reaction from the other vertical actions", "その他の鉛直作用による最小反力"),
    "RH": Text("Reaction from wind or earthquake", "風荷重・地震の影響による鉛直反力"),
    "Rt": Text("Uplift that the bearing can take", "支承が抵抗できる上揚力"),
    "RU": Text("What lifts the bearing", "浮き上がらせる力"),
    "Rh": Text("What holds it down", "押さえる力"),
}


class Bearings(Context):
    """The places run along each girder in turn. Forces are in kN."""

    def __init__(self, analysed: Analysed, combinations: Sequence[Combination]) -> None:
        self.bridge, self.effects = analysed.reading.bridge, analysed.effects.girders
        count = sum(len(girder.supports) for girder in self.bridge.girders)
        super().__init__("bearings", analysed.reading.basis, map(Case, combinations), count)
        g = self.gamma
        self.dead = named("RD", g["D1"] * self._dead("D1") + g["D2"] * self._dead("D2"), "kN")
        reactions, girders = PlanBeam(self.bridge.spans).reactions, len(self.effects)
        self.across = {
            key: given(f"H{key}", np.tile(load * worst(reactions, key), girders) / 1000, "kN")
            for key, load in self.basis.horizontal.whole.items()
            if g[key].data.any()
        }

    def _dead(self, key: str) -> Value:
        pours = [case.combination.pour for case in self.cases]
        if not any(pours):
            return self.reaction(key)
        rows = [np.concatenate([(own.pours[n - 1] if n else own).reactions[key] for own in self.effects]) for n in pours]
        return given(f"R{key}", np.array(rows) / 1000, "kN")

    def unfactored(self, key: str) -> Array:
        return np.concatenate([own.reactions.get(key, 0 * own.reactions["D1"]) for own in self.effects]) / 1000

    def reaction(self, key: str) -> Value:
        return given(f"R{key.partition('_')[0]}", self.unfactored(key), "kN")

    def others(self, sign: int) -> Value:
        """The largest (sign 1) or the least (sign -1) reaction from the vertical actions besides dead load."""
        g, extreme = self.gamma, "max" if sign > 0 else "min"
        total = g["L"] * self.reaction(f"L_{extreme}")
        if any(self.unfactored(key).round(3).any() for key in ("CR", "SH", "TF")):
            total = total + g["SH"] * given("RSH", self.unfactored("CR") + self.unfactored("SH"), "kN")
            swing = g["TF"] * abs(self.reaction("TF"))
            total = total + swing if sign > 0 else total - swing
        if self.unfactored("PS").round(3).any():
            total = total + g["PS"] * self.reaction("PS")
        if self.unfactored(f"SD_{extreme}").any():
            total = total + g["SD"] * self.reaction(f"SD_{extreme}")
        return named("Ro", total, "kN")

    def overturning(self) -> Value:
        actions, girders = self.basis.horizontal, self.bridge.girders
        y = np.array([girder.offset for girder in girders], dtype=float)
        y -= y.mean()
        share = given("y/Σy²", np.repeat(np.abs(y) / (y @ y), len(girders[0].supports)) * 1000, "1/m")
        depths = np.array([girder.section_at(at).depth for girder in girders for at in girder.supports])
        terms = []
        for key, force in self.across.items():
            lever = given(f"h{key}", (actions.levels[key] + depths + actions.bearing_height) / 1000, "m")
            reaction = (
                given(f"R{key},FE", self.unfactored(key), "kN") if self.effects[0].integrated else abs(force * lever * share)
            )
            if key.startswith("EQ"):
                vertical = given(f"kv,{key}", actions.vertical[key == "EQ2"]) * self.dead
                reaction = sqrt(reaction**2 + vertical**2)
            terms.append(self.gamma[key] * named(f"R{key}", reaction, "kN"))
        return named("RH", reduce(add, terms), "kN", Clause("V 13.1.1", RECALLED))

    def uplift(self, key: str, title: Text, number: str, others: Value, overturning: Value | None = None) -> Check:
        lifting = maximum(-self.dead, 0.0) + maximum(-others, 0.0)
        holding = maximum(self.dead, 0.0) + maximum(others, 0.0) + given("Rt", self.basis.horizontal.hold_down / 1000, "kN")
        demand = named("RU", lifting if overturning is None else lifting + overturning, "kN")
        return self.check(key, title, number, demand, named("Rh", maximum(holding, _SMALLEST), "kN"), glossary=WORDS)

    def places(self) -> Iterator[Place]:
        for girder in self.bridge.girders:
            for number, station in enumerate(girder.supports, 1):
                own = tuple(piece.element for piece in girder.bearings if _nearest(girder, piece.start) == station)
                yield Place(f"{girder.name}-S{number}", station, own if girder.bearings else girder.bearing_elements)


def _nearest(girder: Girder, station: float) -> float:
    return min(girder.supports, key=lambda support: abs(support - station))


def _in_combinations(analysed: Analysed) -> Bearings:
    pours = [case.combination for girder in analysed.girders[:1] for case in girder.cases if case.combination.pour]
    return Bearings(analysed, [*pours, *(c for c in analysed.reading.basis.combinations if not c.at_yield)])


def _groups(analysed: Analysed) -> Iterator[GroupResult]:
    c, increase = _in_combinations(analysed), analysed.reading.basis.factors["uplift_live"]
    combined = c.uplift("bearing_uplift", Text("Bearings: uplift", "支承 負反力"), "I 3.3", c.others(-1), c.overturning())
    combined = unless_earthquake_assumed(combined, c.basis, ("kh_level_{}", "kv_level_{}", "hold_down_kN"))
    key = f"D+{increase.value:g}L"
    alone = Bearings(analysed, [Combination(key, Text.same(key), increase.clause, {"D1": 1.0, "D2": 1.0})])
    live = named("Ro", c.basis.traced("uplift_live") * alone.reaction("L_min"), "kN")
    title = Text("Bearings: uplift under increased live load", "支承 負反力（活荷重の割増し）")
    increased = alone.uplift("bearing_uplift_live", title, increase.clause.number, live)
    method = (_METHOD[0], _IN_SHELLS) if analysed.effects.shell else _METHOD
    yield GroupResult("bearings", Text("Bearings", "支承"), tuple(c.places()), (combined, increased), method)


def _reactions(analysed: Analysed) -> Iterator[Table]:
    c = _in_combinations(analysed)
    swing, keys = c.overturning(), np.array([case.combination.key for case in c.cases])
    largest, least = (c.dead + c.others(1) + swing).data, (c.dead + c.others(-1) - swing).data
    across = reduce(add, (c.gamma[key] * force for key, force in c.across.items())).data / len(c.effects)
    if analysed.effects.shell:
        held = [own.across or {} for own in c.effects]
        across = sum((c.gamma[key].data * np.concatenate([own[key] for own in held]) for key in held[0]), 0 * across) / 1000
    columns = {
        Heading("bearing", Text("Bearing", "支承")): np.array([place.name for place in c.places()]),
        Heading("dead_kN", Text("Dead, kN", "死荷重 kN")): c.unfactored("D1") + c.unfactored("D2"),
        Heading("live_max_kN", Text("Live, largest, kN", "活荷重 最大 kN")): c.unfactored("L_max"),
        Heading("live_min_kN", Text("Live, least, kN", "活荷重 最小 kN")): c.unfactored("L_min"),
        Heading("max_kN", Text("Design, largest, kN", "設計反力 最大 kN")): largest.max(axis=0),
        Heading("max_combination", Text("Combination", "組合せ")): keys[largest.round(6).argmax(axis=0)],
        Heading("min_kN", Text("Design, least, kN", "設計反力 最小 kN")): least.min(axis=0),
        Heading("min_combination", Text("Combination", "組合せ")): keys[least.round(6).argmin(axis=0)],
        Heading("across_kN", Text("Design, across, kN", "橋軸直角方向 kN")): across.max(axis=0),
        Heading("across_combination", Text("Combination", "組合せ")): keys[across.round(6).argmax(axis=0)],
    }
    note = Text("Dead and live reactions are unfactored.", "死荷重・活荷重の反力は係数を乗じない値。")
    if not analysed.effects.shell:
        note = Text(
            f"{note.en} The bearings of a line share the force across the bridge equally.",
            f"{note.ja}橋軸直角方向の水平力は1支承線の支承で均等に分担する。",
        )
    rows = tuple(zip(*(column.tolist() for column in columns.values()), strict=True))
    yield Table("design_reactions", Text("Design reactions", "設計反力"), tuple(columns), rows, (note,))


TOPIC = Topic(
    groups=_groups,
    tables=_reactions,
    factors=FACTORS,
    not_covered=(Text("The bearings themselves, and the substructure", "支承本体、下部構造"),),
)
