"""The deck as a reinforced slab across the girders."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..analysis.slab import Strip, cantilevers, interior
from ..model.basis import Basis, DeadLoad
from ..model.bridge import Bridge
from ..model.provenance import RECALLED, UNCERTAIN, Clause
from ..model.rebar import Layer
from ..model.results import Case, Check, GroupResult, Omission, Place, Reading
from ..model.table import Heading, Table
from ..model.text import Text
from ..model.trace import Value, given
from .context import Context, Mask, stress
from .deck import WEAK_DECK
from .girder_context import GirderContext
from .jshb2012 import slab as h24
from .jshb2017 import composite, slab
from .slab_forces import SlabForces, cantilever_forces, interior_forces, moduli, with_light_traffic
from .slab_words import SLAB
from .topic import Topic
from .undecided import undecided

NOT_RC = Text(
    "only an RC slab is checked, and this deck is of another kind", "照査できるのは RC 床版のみで、この床版は別の形式です"
)
NO_BARS = Text("the slab's bars are not set", "床版の鉄筋が設定されていません")
TOO_LONG = Text(
    f"an RC slab's formulas hold for spans up to {slab.LONGEST_SPAN:g} m, and {slab.LONGEST_CANTILEVER:g} m to a cantilever's wheel",
    f"RC 床版の式の適用範囲（支間 {slab.LONGEST_SPAN:g} m 以下、片持部は輪荷重位置まで {slab.LONGEST_CANTILEVER:g} m 以下）を超えています",
)
NO_TRAFFIC = Text(
    "the slab is too thin for the heaviest traffic, which was assumed, and thick enough for the lightest",
    "仮定した最大の大型車交通量では床版厚が不足し、最小の区分では満足します。大型車交通量を設定してください",
)
_TOGETHER = (
    "deck_slab_with_girder",
    Text("Deck concrete: slab and girder action together", "床版コンクリート 床版作用と主桁作用の重ね合せ"),
)
_SECTION = Text(
    "Loads are unfactored. Stresses are those of a cracked section, with the main bars square to the girders.",
    "荷重係数は乗じない。応力度はひび割れ断面で求め、主鉄筋は主桁に直角とする。",
)
_BETWEEN = Text(
    "The span runs between the girders' centres. The slab over an inner girder takes the longer and heavier of its two bays.",
    "支間は主桁の中心間隔とする。内桁上では、両側の支間と荷重のうち大きい方を用いる。",
)
_OUTSIDE = Text(
    "The root is at the middle of the flange's outstand, and the wheel 0.25 m from the kerb. The root's thickness includes the haunch.",
    "固定端は上フランジ突出幅の中央、輪荷重は地覆前面から 0.25 m とする。固定端の床版厚はハンチを含む。",
)


@dataclass(frozen=True)
class SlabPart:
    key: str
    title: Text
    method: Text
    strips: Sequence[Strip]
    forces: SlabForces
    over_girders: tuple[Layer, ...]
    outside: bool = False

    @property
    def own_span(self) -> np.ndarray:
        """By strip: it is not the slab over an inner girder."""
        return np.array([self.outside or not strip.hogging for strip in self.strips])

    @property
    def under_wheels(self) -> np.ndarray:
        return np.asarray(self.own_span & [strip.road for strip in self.strips])

    def places(self, bridge: Bridge) -> tuple[Place, ...]:
        return tuple(Place(_name(bridge, s), None, bridge.deck.elements, f"L = {s.span / 1000:.3f} m") for s in self.strips)


def slab_parts(bridge: Bridge, basis: Basis, loads: Sequence[DeadLoad] = ()) -> tuple[SlabPart, SlabPart]:
    inner, outer = interior(bridge, loads), cantilevers(bridge, loads, basis["concrete_weight"] * 1e-6)
    between, outside = Text("Slab between the girders", "床版（中間部）"), Text("Slab cantilevers", "床版（片持部）")
    return (
        SlabPart("slab", between, _BETWEEN, inner, interior_forces(inner, basis), basis.slab.over_girders),
        SlabPart("slab_cantilevers", outside, _OUTSIDE, outer, cantilever_forces(outer, basis), basis.slab.cantilever, True),
    )


def _name(bridge: Bridge, strip: Strip) -> str:
    return "Slab " + "-".join(bridge.girders[index].name for index in strip.girders)


def concrete_limit(bridge: Bridge) -> Value:
    return slab.concrete_limit(given("σck", bridge.deck.strength or 0.0, "N/mm²"), bridge.composite)


def unfactored(basis: Basis) -> list[Case]:
    """No factor of it enters."""
    return [Case(basis.service_combinations[0])]


def slab_groups(reading: Reading) -> Iterator[GroupResult]:
    bridge, basis, cases = reading.bridge, reading.basis, unfactored(reading.basis)
    if basis.slab.kind != "rc":
        title = Text("Slab", "床版")
        check = Context("slab", basis, cases, 1).unchecked("slab", title, Clause("II 11", RECALLED), NOT_RC, "slab.kind")
        yield GroupResult("slab", title, (Place("Slab", elements=bridge.deck.elements),), (check,))
        return
    for part in slab_parts(bridge, basis, reading.loads):
        checks = _checks(Context(part.key, basis, cases, len(part.strips)), bridge, part)
        yield GroupResult(part.key, part.title, part.places(bridge), tuple(checks), (part.method, _SECTION))


def _checks(c: Context, bridge: Bridge, part: SlabPart) -> Iterator[Check]:
    design, forces, strips, thickness = c.basis.slab, part.forces, part.strips, bridge.deck.thickness
    check = partial(c.check, omission=Omission(TOO_LONG, "slab.kind", forces.beyond), glossary=SLAB)
    depth = given("h", [thickness + strip.haunch for strip in strips], "mm")
    title = Text("Slab: thickness", "床版 最小厚")
    thick = check("slab_thickness", title, "II 11.2.4, 11.5", forces.thickness, depth, part.own_span, proportion=True)
    if design.traffic_assumed and (thin := thick.envelope > 1).any():
        least = (cantilever_forces if part.outside else interior_forces)(strips, with_light_traffic(c.basis)).thickness
        thick = undecided(thick, thin & (least.data <= depth.data), NO_TRAFFIC, "slab.heavy_vehicles_per_day")
    yield thick

    name = Text("main", "主鉄筋")
    if design.between_girders:
        bars = [part.over_girders if strip.hogging else design.between_girders for strip in strips]
        z = moduli(bars, [thickness + design.haunch_counts * s.haunch if s.hogging else None for s in strips], c.basis)
        yield from _stresses(c, bridge, part, "main", name, forces.main, z)
        if "slab_rebar_dead" in c.basis.factors:
            title = Text("Slab: main bars under dead load", "床版 主鉄筋（死荷重時、内部鋼材の腐食）")
            demand = slab.bending_stress("σs", forces.dead, z[1])
            yield check("slab_dead_load_rebar", title, "II 11.6", demand, c.basis.traced("slab_rebar_dead"))
    else:
        yield _unchecked(c, part, "main", name, "slab.main")
    yield from distribution_checks(c, bridge, part)
    obstacle = _obstacle(bridge, c.basis)
    if bridge.composite and (skipped := part.under_wheels & (forces.beyond | bool(obstacle))).any():
        yield c.unchecked(*_TOGETHER, Clause("II 14.6.2", UNCERTAIN), *(obstacle or (TOO_LONG, "slab.kind")), where=skipped)


def distribution_checks(c: Context, bridge: Bridge, part: SlabPart) -> Iterator[Check]:
    name, bars = Text("distribution", "配力鉄筋"), c.basis.slab.longitudinal
    if bars and part.under_wheels.any():
        z = moduli([bars], [None], c.basis)
        yield from _stresses(c, bridge, part, "distribution", name, part.forces.distribution, z, part.under_wheels)
    elif part.under_wheels.any():
        yield _unchecked(c, part, "distribution", name, "slab.longitudinal")


def _stresses(
    c: Context,
    bridge: Bridge,
    part: SlabPart,
    key: str,
    name: Text,
    moment: Value,
    z: tuple[Value, Value],
    applies: Mask | bool = True,
) -> Iterator[Check]:
    check = partial(c.check, applies=applies, omission=Omission(TOO_LONG, "slab.kind", part.forces.beyond), glossary=SLAB)
    title, demand = Text(f"Slab: {name.en} bars", f"床版 {name.ja}"), slab.bending_stress("σs", moment, z[1])
    yield check(f"slab_{key}_rebar", title, "II 11.5", demand, c.basis.traced("slab_rebar"))
    title = Text(f"Slab: concrete, {name.en} direction", f"床版 コンクリート（{name.ja}方向）")
    yield check(f"slab_{key}_concrete", title, "II 11.5", slab.bending_stress("σc", moment, z[0]), concrete_limit(bridge))


def _unchecked(c: Context, part: SlabPart, key: str, name: Text, setting: str) -> Check:
    title = Text(f"Slab: stresses, {name.en} direction", f"床版 応力度（{name.ja}方向）")
    reason, setting = (TOO_LONG, "slab.kind") if part.forces.beyond.all() else (NO_BARS, setting)
    return c.unchecked(f"slab_{key}_rebar", title, Clause("II 11.5", RECALLED), reason, setting)


def _obstacle(bridge: Bridge, basis: Basis) -> tuple[Text, str] | None:
    """To adding slab action to girder action anywhere: the reason, and the setting."""
    if not basis.slab.longitudinal:
        return NO_BARS, "slab.longitudinal"
    return (WEAK_DECK, "materials.concrete_N_mm2") if (bridge.deck.strength or 0.0) < composite.WEAKEST_DECK else None


def _with_girder_action(c: GirderContext) -> Iterator[Check]:
    """Along the bridge, a wheel's sagging moment in the slab adds to the girder's compression at the slab's surface.

    Where this cannot run, the slab's own groups say so.
    """
    bridge, basis, strength = c.bridge, c.basis, c.bridge.deck.strength or 0.0
    if not bridge.composite or basis.slab.kind != "rc" or _obstacle(bridge, basis):
        return
    beside = [
        (float(part.forces.distribution.data[n]), bool(part.forces.beyond[n]))
        for part in slab_parts(bridge, basis)
        for n, strip in enumerate(part.strips)
        if c.index in strip.girders and strip.road
    ]
    if not beside or any(beyond for _, beyond in beside):
        return
    moment = given("MT,y", max(beside)[0], slab.MOMENT, slab.MOMENTS)
    local = slab.bending_stress("σc,y", moment, moduli([basis.slab.longitudinal], [None], basis)[0])
    demand = stress("σb", c.deck.top.compression() + c.gamma["L"] * local)
    applies = (c.gamma["L"].data > 0) & ~c.cracked
    if basis.allowable:
        limit, applies = h24.combined_limit(concrete_limit(bridge)), applies & (c.gamma["TF"].data == 0)
    else:
        limit = composite.deck_limit(basis, "combined", strength)
    yield c.check(*_TOGETHER, "II 14.6.2", demand, limit, applies, on_deck=True, glossary=SLAB)


def slab_moments(reading: Reading) -> Table:
    bridge, rows = reading.bridge, []
    for part in slab_parts(bridge, reading.basis, reading.loads):
        f = part.forces
        for n, strip in enumerate(part.strips):
            sign, wheels = -1 if strip.hogging else 1, strip.road and (part.outside or not strip.hogging)
            moments = (sign * f.dead.data[n], sign * f.main.data[n], f.distribution.data[n] if wheels else None)
            known = (None if f.beyond[n] or m is None else float(m) for m in moments)
            rows.append((_name(bridge, strip), strip.span / 1000, *known))
    headings = (
        Heading("place", Text("Place", "位置")),
        Heading("span_m", Text("Span, m", "支間 m"), 3),
        Heading("dead_kNm_m", Text("Dead load, kN·m/m", "死荷重 kN·m/m"), 2),
        Heading("main_kNm_m", Text("Main direction, in all, kN·m/m", "主鉄筋方向 合計 kN·m/m"), 2),
        Heading("distribution_kNm_m", Text("Distribution direction, kN·m/m", "配力鉄筋方向 kN·m/m"), 2),
    )
    return Table("slab_moments", Text("Design moments of the slab", "床版の設計曲げモーメント"), headings, tuple(rows))


TOPIC = Topic(
    of_girder=_with_girder_action,
    groups=lambda analysed: slab_groups(analysed.reading),
    tables=lambda analysed: [slab_moments(analysed.reading)] if analysed.reading.basis.slab.kind == "rc" else [],
    factors={"jshb-2017": slab.FACTORS, "jshb-2012": h24.FACTORS},
    not_covered=(
        Text(
            "The slab's ends and bar detailing; wind, thrust and collision on its cantilevers; wheel and girder action together in its rebar",
            "桁端部の床版、配筋細目、片持部の風荷重・高欄推力・衝突荷重、鉄筋の床版作用と主桁作用の重ね合せ",
        ),
    ),
)
