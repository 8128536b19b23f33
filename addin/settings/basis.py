"""The design basis and the dead loads that the settings ask for."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from ...analysis.loads.dead import Allowances, weigh
from ...checks.editions import Edition, design_basis
from ...checks.jshb2017.grades import grade_in
from ...model.basis import Basis, DeadLoad, DeckLoad, Grade
from ...model.bridge import Bridge
from ...model.provenance import Source, Standing
from ...model.text import Refusal, Text, metres, unknown
from .ledger import Ledger, NoEffect
from .tables import design as keys

PAVEMENT_MM, FOOTWAY_PAVEMENT_MM, FORMWORK_KN_M2 = 80.0, 30.0, 1.0
_GRADE_FIELDS = {"yield_N_mm2": "yield_strength", "shear_N_mm2": "shear_strength"}
_BRACKET = 1500.0  # how far outside the deck a load may hang
Scales = Callable[[Bridge, Basis, Allowances], list[DeadLoad]]


def settle_basis(design: keys.Design, ledger: Ledger, edition: Edition, on_road: bool = True) -> Basis:
    factors = edition.factors
    for key, value in design.factors.items():
        if key not in factors:
            fault = unknown(name := f"design.factors.{key}", key, factors)  # it may be another edition's
            raise NoEffect(fault.en, fault.ja, name)
        if not 0.2 <= value / factors[key].value <= 5:
            standard = f"{factors[key].value:g} {factors[key].unit}".strip()
            raise Refusal(
                f"design.factors.{key} = {value:g} is implausible beside the code's {standard}. Check its unit.",
                f"design.factors.{key} = {value:g} は基準値 {standard} とかけ離れています。単位を確認してください。",
            )
        ledger.note(factors[key].title, f"{value:g} {factors[key].unit}".strip(), Source.SET, f"design.factors.{key}")
    if design.composite is not False and "compression_flange_increase" in factors.keys() - design.factors.keys():
        words = Text("1.0; the uncertain increase of 1.15 is not taken", "1.0（不確かな割増し 1.15 は考慮しない）")
        ledger.note(
            factors["compression_flange_increase"].title, words, Source.ASSUMED, "design.factors.compression_flange_increase"
        )
    if design.live_load and not on_road:
        raise NoEffect(
            "design.live_load has no effect beside [railway]. Remove one of them.",
            "[railway] があるとき design.live_load は使われません。どちらかを削除してください。",
            "design.live_load",
        )
    live_load = ledger.choose(Text("Live load", "活荷重"), "design.live_load", str, design.live_load, "B") if on_road else "B"
    grades = dict(edition.grades)
    for name, table in design.grades.items():
        grade = grades[name.upper()] = _grade(name.upper(), table, edition.grades, ledger)
        if edition.allowable and (table.yield_N_mm2 or table.shear_N_mm2 or table.xi2):
            raise Refusal(
                f"design.grades.{name}: the allowable stresses of {design.code} are tabled by grade, and do not follow from its strengths. "
                f"Remove them, and it takes those of {grade.family}.",
                f"design.grades.{name}：{design.code} の許容応力度は鋼種ごとの表の値で、強度からは求められません。"
                f"強度の指定を削除すると {grade.family} の値を用います。",
            )
    return design_basis(live_load, grades, design.factors, design.code, edition)


def _grade(name: str, table: keys.Grade, known: Mapping[str, Grade], ledger: Ledger) -> Grade:
    if (like := grade_in(table.like or name, known)) is None:
        raise Refusal(
            f"design.grades.{name}.like must name a known grade to start from: {', '.join(known)}.",
            f"design.grades.{name}.like には元にする鋼種を指定してください：{', '.join(known)}",
        )
    changes = table.model_dump(exclude_none=True)
    what = Text(f"Grade {name}", f"鋼種 {name}")
    ledger.note(what, ", ".join(f"{key} = {value}" for key, value in changes.items()), Source.SET, f"design.grades.{name}")
    own = {_GRADE_FIELDS.get(key, key): value for key, value in changes.items() if key != "like"}
    if not own and like == name:
        return known[like]
    unvouched = (Standing.UNCERTAIN,) * 3
    return replace(known[like], yield_standing=unvouched, shear_standing=unvouched, ratio_standing=Standing.UNCERTAIN, **own)


def settle_loads(bridge: Bridge, basis: Basis, table: keys.Loads, ledger: Ledger, scales: Scales = weigh) -> tuple[DeadLoad, ...]:
    listed = _listed(bridge, table)
    if table.automatic_dead:
        return (*scales(bridge, basis, _allowances(bridge, basis, table, ledger)), *listed)
    idle = table.model_fields_set - {"automatic_dead", "area", "line"}
    if idle:
        raise NoEffect(
            f"loads.{min(idle)} has no effect with loads.automatic_dead = false. Remove one of them.",
            f"loads.automatic_dead = false のとき loads.{min(idle)} は使われません。どちらかを削除してください。",
            f"loads.{min(idle)}",
        )
    if sum(load.per_length for load in listed if load.stage == "before") <= 0:
        raise Refusal(
            'With loads.automatic_dead = false the bridge weighs nothing. Give its weight in loads.area or loads.line, at stage "before".',
            'loads.automatic_dead = false では自重がありません。loads.area か loads.line に stage = "before" の荷重を指定してください。',
        )
    value = Text("only the listed loads, between the end bearings", "指定した荷重のみ（端支点間に載荷）")
    ledger.note(Text("Dead load", "死荷重"), value, Source.SET, "loads.automatic_dead")
    return tuple(listed)


def _listed(bridge: Bridge, table: keys.Loads) -> list[DeckLoad]:
    def title(name: str | None, en: str, ja: str) -> Text:
        return Text.same(name) if name else Text(en, ja)

    loads = [
        DeckLoad(
            title(a.name, "Area load", "面荷重"),
            a.stage,
            a.kN_m2 * (a.to_m - a.from_m),
            (a.from_m * 1000, a.to_m * 1000),
            poured=a.poured,
        )
        for a in table.area
    ] + [
        DeckLoad(title(a.name, "Line load", "線荷重"), a.stage, a.kN_m, (a.offset_m * 1000, a.offset_m * 1000), poured=a.poured)
        for a in table.line
    ]
    edges = bridge.deck.edges
    for load in loads:
        if load.poured and load.stage != "before":
            raise Refusal(
                'A load with poured = true is wet concrete, so its stage must be "before".',
                'poured = true の荷重は硬化前のコンクリートです。stage は "before" にしてください。',
            )
        if load.band[0] < edges[0] - _BRACKET or load.band[1] > edges[1] + _BRACKET:
            raise Refusal(
                f"A load in loads.area or loads.line, at {metres(*load.band)}, lies off the deck ({metres(*edges)}). "
                "Offsets run from the middle of the girder group, positive to the left.",
                f"loads.area または loads.line の荷重位置 {metres(*load.band)} が床版（{metres(*edges)}）の外です。"
                "位置は主桁群の中心から左を正として指定してください。",
            )
    return loads


def usual_formwork(bridge: Bridge) -> float:
    """Flanges are their own."""
    return 0.0 if bridge.concrete and not bridge.composite else FORMWORK_KN_M2


def _allowances(bridge: Bridge, basis: Basis, table: keys.Loads, ledger: Ledger) -> Allowances:
    mm, paved = "{:g} mm".format, not (basis.concrete and basis.concrete.train)
    what = Text("Asphalt pavement", "アスファルト舗装厚")
    pavement = ledger.choose(what, "loads.pavement_mm", mm, table.pavement_mm, PAVEMENT_MM * paved, bridge.deck.pavement)
    footway = 0.0
    if bridge.deck.footways:
        what = Text("Footway pavement", "歩道舗装厚")
        footway = ledger.choose(what, "loads.footway_pavement_mm", mm, table.footway_pavement_mm, FOOTWAY_PAVEMENT_MM)
    what = Text("Formwork, removed after composite action", "型枠（合成後に撤去）")
    formwork = ledger.choose(what, "loads.formwork_kN_m2", "{:g} kN/m²".format, table.formwork_kN_m2, usual_formwork(bridge))
    what = Text("Weight of steel", "鋼重")
    if table.steel_kN_m:
        ledger.note(
            what,
            Text(f"{table.steel_kN_m:g} kN/m a girder", f"主桁1本あたり {table.steel_kN_m:g} kN/m"),
            Source.SET,
            "loads.steel_kN_m",
        )
    elif not bridge.concrete:
        value = Text(
            "as modelled, with nothing added for details that the model lacks", "モデルの鋼材のみ（モデルにない細部は加算しない）"
        )
        ledger.note(what, value, Source.ASSUMED, "loads.steel_kN_m")
    if not table.area and not table.line:
        ledger.note(
            Text("Railings, utilities and snow", "防護柵・添架物・雪荷重"),
            Text("none", "考慮しない"),
            Source.ASSUMED,
            "loads.line",
        )
    if not table.beyond_bearings:
        ledger.note(
            Text("Weight beyond the end bearings", "端支点より外側の重量"),
            Text("left out", "考慮しない"),
            Source.SET,
            "loads.beyond_bearings",
        )
    return Allowances(pavement, footway, formwork / 1000, table.steel_kN_m, table.beyond_bearings)
