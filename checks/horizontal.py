"""Wind and earthquake on the deck in plan."""

from collections.abc import Iterator
from functools import reduce
from operator import add

import numpy as np

from ..analysis.plan import PlanBeam, worst
from ..model.basis import ACTIONS, HORIZONTAL, factor
from ..model.bridge import Bridge, covering
from ..model.provenance import CORROBORATED, RECALLED, Clause
from ..model.results import Case, Check, GroupResult, Omission, Place
from ..model.table import Heading, Table
from ..model.text import Text
from ..model.trace import Value, given, named
from .context import Context, stress
from .jshb2017.horizontal import plan_moduli
from .jshb2017.slab import bending_stress
from .slab import NO_BARS, concrete_limit
from .slab_words import IN_PLAN, by_action
from .topic import Analysed, Topic
from .undecided import unless_earthquake_assumed

WIDEST_ANGLE = 30.0  # that a span may turn through, in degrees: a straight beam's moment is then within 3 % of a curved one's
_CURVED = Text(
    f"a span turns through more than {WIDEST_ANGLE:g}°, so the deck is no straight beam in plan",
    f"1支間の中心角が {WIDEST_ANGLE:g}° を超えるため、床版を平面内の直線ばりとみなせません",
)
_REBAR = "deck_plan_rebar", Text("Deck in plan: rebar", "床版（水平方向の作用） 鉄筋")
_CONCRETE = "deck_plan_concrete", Text("Deck in plan: concrete", "床版（水平方向の作用） コンクリート")
_WORDS = IN_PLAN | by_action("w", "Load", "荷重") | by_action("M", "Moment in plan", "水平面内の曲げモーメント")
_METHOD = (
    Text(
        "The deck is a straight beam in plan, held across at every line of bearings. Wind loads the adverse spans, and inertia all.",
        "床版を各支承線で橋軸直角方向に支持された直線ばりとする。風荷重は不利な径間に、慣性力は全径間に載荷する。",
    ),
    Text(
        "Its section is cracked, with the bars along the bridge spread evenly. The limits are those of the slab's own design.",
        "橋軸方向鉄筋が一様に分布したひび割れ断面とし、制限値は床版の設計と同じ値を用いる。",
    ),
)
_TITLE = ("Rebar of the deck in plan", "床版の鉄筋の制限値（水平方向の作用）")
FACTORS = {
    "jshb-2017": {"plan_rebar": factor("σsa,H", 120.0, "N/mm²", "II 11.5", CORROBORATED, *_TITLE)},
    "jshb-2012": {"plan_rebar": factor("σsa,H", 140.0, "N/mm²", "H24 II 9.2.7", RECALLED, *_TITLE)},
}


def factored(c: Context, effects: dict[str, Value]) -> Value:
    """The sum over those of the horizontal actions that the edition has."""
    return reduce(add, (c.gamma[key] * effect for key, effect in effects.items() if c.gamma[key].data.any()))


class _InPlan(Context):
    """The places are the peak of each span, the piers, and the ends of the bars over them."""

    def __init__(self, analysed: Analysed) -> None:
        bridge, basis, shell = analysed.reading.bridge, analysed.reading.basis, analysed.effects.shell
        self.bridge, self.beam = bridge, PlanBeam(bridge.spans)
        marks = self._marks()
        super().__init__("deck", basis, (Case(c) for c in basis.service_combinations if c.horizontal), len(marks))
        self.names, self.stations = list(marks), np.array(list(marks.values()))
        by_span = self.beam.moments(self.stations) / 1e6
        peaks = {f"Deck L{span + 1}": self._wind_peak(span) for span in range(len(bridge.spans))}
        wind = given("mw", np.maximum(worst(by_span, "WS"), [peaks.get(name, 0.0) for name in marks]), "m²")
        inertia = given("me", worst(by_span, "EQ1"), "m²")
        self.moments = {
            key: named(f"M{key}", given(f"w{key}", load, "kN/m") * (inertia if key.startswith("EQ") else wind), "kN·m")
            for key, load in basis.horizontal.whole.items()
            if self.gamma[key].data.any()
        }
        share = basis.horizontal.deck_share
        if shell:  # its laterals are checked only for what they draw, so the deck must have the rest
            share = max(share, 1 - max(min((own.mean for own in shell.lateral_shares), default=0.0), 0.0))
        self.design = named("Md", given("ks", share) * factored(self, self.moments), "kN·m")

    def _wind_peak(self, span: int) -> float:
        """On a continuous bridge it lies a little off the inertia's, and no combination has both."""
        stations = self.beam.supports[span] + np.linspace(0, self.beam.spans[span], 201)
        return float(self.beam.moments(stations).clip(min=0).sum(axis=0).max()) / 1e6

    def _marks(self) -> dict[str, float]:
        supports, marks = self.beam.supports, {}
        for number, (start, length) in enumerate(zip(supports, self.beam.spans, strict=False), 1):
            stations = start + np.linspace(0, length, 201)
            marks[f"Deck L{number}"] = float(stations[self.beam.moments(stations).sum(axis=0).argmax()])
            if number == len(self.beam.spans):
                break
            marks[f"Deck S{number + 1}"] = pier = float(supports[number])
            reaches = [
                [(z.start - g.supports[number], z.end - g.supports[number]) for z in covering(g.rebar, g.supports[number])]
                for g in self.bridge.girders
            ]
            if all(reaches):
                before, after = max(own[0][0] for own in reaches), min(own[0][1] for own in reaches)
                ends = {f"Deck S{number + 1}-": pier + before - 100, f"Deck S{number + 1}+": pier + after + 100}
                marks |= {name: at for name, at in ends.items() if start < at < supports[number + 1]}
        return dict(sorted(marks.items(), key=lambda mark: mark[1]))

    def _on_girders(self, station: float) -> list[float]:
        return [float(np.interp(station, self.beam.supports, girder.supports)) for girder in self.bridge.girders]

    def rebar(self, station: float) -> float:
        """For each mm of width: the least over any girder, of the bars that were set."""
        general, areas = sum(layer.area for layer in self.basis.slab.longitudinal), []
        for girder, own in zip(self.bridge.girders, self._on_girders(station), strict=True):
            zones = [zone for zone in covering(girder.rebar, own) if not zone.assumed]
            areas.append(sum(layer.area for layer in zones[0].layers) if zones else general)
        return min(areas)

    def places(self) -> Iterator[Place]:
        deck = self.bridge.deck
        for name, station in zip(self.names, self.stations.tolist(), strict=True):
            pieces = [
                piece for own, at in zip(deck.pieces, self._on_girders(station), strict=False) for piece in covering(own, at)
            ]
            elements = tuple(dict.fromkeys(piece.element for piece in pieces)) or deck.elements
            yield Place(name, station, elements, f"{deck.width:.0f}×{deck.thickness:g}")


def _turn(bridge: Bridge) -> float:
    """The most that a span turns through, in degrees, taking it as an arc."""
    girder = bridge.girders[0]
    return float(np.degrees(girder.axis.turns(girder.supports).max()))


def _checks(c: _InPlan) -> Iterator[Check]:
    deck, areas, clause = c.bridge.deck, np.array([c.rebar(station) for station in c.stations]), Clause("II 11.5", RECALLED)
    if _turn(c.bridge) > WIDEST_ANGLE:
        yield c.unchecked(*_REBAR, clause, _CURVED, "")
        return
    if not areas.any():
        yield c.unchecked(*_REBAR, clause, NO_BARS, "slab.longitudinal")
        return
    sizes = given("B", deck.width, "mm"), given("tc", deck.thickness, "mm"), given("Ar", areas * 1000, "mm²")
    concrete, rebar = plan_moduli(*sizes, c.basis.traced("slab_modular_ratio"))
    omission = Omission(NO_BARS, "slab.longitudinal", areas == 0)
    for name, demand, limit in (
        (_REBAR, bending_stress("σs", c.design, rebar), c.basis.traced("plan_rebar")),
        (_CONCRETE, bending_stress("σc", c.design, concrete), concrete_limit(c.bridge)),
    ):
        raised = stress("σa", c.limits.factor("increase") * limit) if c.basis.allowable else limit
        yield unless_earthquake_assumed(c.check(*name, "II 11.5", demand, raised, omission=omission, glossary=_WORDS), c.basis)


def _groups(analysed: Analysed) -> Iterator[GroupResult]:
    c = _InPlan(analysed)
    yield GroupResult(
        "deck_in_plan", Text("Deck in plan", "床版（水平方向の作用）"), tuple(c.places()), tuple(_checks(c)), _METHOD
    )


def _tables(analysed: Analysed) -> Iterator[Table]:
    c = _InPlan(analysed)
    actions, keys = c.basis.horizontal, [key for key in HORIZONTAL if key in c.moments]
    headings = (
        Heading("action", Text("Action", "作用")),
        Heading("title", Text("Meaning", "内容")),
        Heading("whole_kN_m", Text("In all, kN/m", "全体 kN/m"), 2),
        Heading("above_steel_kN_m", Text("Above the steel, kN/m", "鋼桁より上 kN/m"), 2),
        Heading("level_m", Text("Height above the steel, m", "作用高（鋼桁天端から）m"), 3),
    )
    rows = tuple((key, ACTIONS[key], actions.whole[key], actions.above_steel[key], actions.levels[key] / 1000) for key in keys)
    note = Text("The inertia carries the dead load's factor.", "慣性力は死荷重の荷重係数を含む。")
    yield Table("horizontal_loads", Text("Wind and earthquake", "水平方向の作用の特性値"), headings, rows, (note,))
    if _turn(c.bridge) > WIDEST_ANGLE:
        return
    cases = [case.combination for case in c.cases]
    columns = (
        Heading("place", Text("Place", "位置")),
        Heading("station_m", Text("Station, m", "距離 m"), 3),
        *(Heading(f"{key}_kNm", Text.same(f"{key}, kN·m")) for key in keys),
        Heading("design_kNm", Text("Largest design moment, kN·m", "設計曲げモーメントの最大 kN·m")),
        *(Heading(case.key, case.title) for case in cases),
    )
    design = c.design.data
    numbers = np.array([c.stations / 1000, *(c.moments[key].data for key in keys), design.max(axis=0), *design]).T.tolist()
    title = Text("Moments of the deck in plan", "床版の水平面内の曲げモーメント")
    yield Table("deck_plan_moments", title, columns, tuple((name, *row) for name, row in zip(c.names, numbers, strict=True)))


def _method(analysed: Analysed) -> Iterator[Text]:
    actions = analysed.reading.basis.horizontal
    loads = f"WS = {actions.wind:.2f} kN/m, WL = {actions.wind_on_traffic:.2f} kN/m"
    yield Text(
        f"Wind acts across the bridge, on the structure and on the traffic (I 8.17, recalled in part): {loads}.",
        f"風荷重は橋軸直角方向に、橋桁と活荷重に対して作用させる（I 8.17、一部は記憶による）。{loads}。",
    )


TOPIC = Topic(
    method=_method,
    groups=_groups,
    tables=_tables,
    factors=FACTORS,
    not_covered=(
        Text(
            "Earthquake along the bridge; wind during erection; the deck's shear in plan, and its bending in plan added to its "
            "girder action; the slab anchors of a non-composite girder",
            "橋軸方向の地震の影響、架設時の風荷重、床版の水平面内のせん断、水平面内の曲げと主桁作用の重ね合せ、非合成桁のスラブ止め",
        ),
    ),
)
