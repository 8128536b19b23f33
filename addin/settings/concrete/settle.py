"""Completes a recognised bridge of concrete girders from the settings."""

from dataclasses import replace

from ....analysis.concrete.weight import weigh_concrete
from ....checks.concrete.basis import ACTIONS, COLUMNS, concrete_edition, modulus
from ....model.bridge import Bridge
from ....model.concrete import ConcreteDesign
from ....model.precast import at_end, cast_beams, heading
from ....model.provenance import Source
from ....model.results import Reading
from ....model.text import Refusal, Text, unknown
from ....recognition.plate_girder import Recognised
from ...plausibility import refuse_implausible
from .. import horizontal, slab
from ..basis import settle_basis, settle_loads
from ..deck import settle_deck
from ..idle_factors import refuse_idle_factors
from ..ledger import Ledger, NoEffect
from ..schema import Settings
from . import members
from .railway import settle_train
from .tendons import settle_tendons

WEAKEST, AT_TRANSFER, COVER, RELAXATION = COLUMNS[0], 0.85, 35.0, 5.0
_STRESS = "{:g} N/mm²".format
_STRIPS = {
    True: Text("cross members too, square to the girders", "主桁に直角な横方向部材として考慮"),
    False: Text("the cross beams' flanges", "横桁のフランジとして考慮"),
}


def settle_concrete(model_name: str, recognised: Recognised, settings: Settings, ledger: Ledger) -> Reading:
    found, names = recognised.bridge, [girder.name for girder in recognised.bridge.girders]
    for name in settings.girders.keys() - names:
        raise Refusal.of(unknown(f"girders.{name}", name, names))
    deck = settle_deck(recognised, settings, ledger, None if found.composite else WEAKEST)
    bridge = replace(found, deck=deck)
    if not found.composite:
        flush = [tuple(replace(segment, haunch=-deck.thickness) for segment in girder.segments) for girder in found.girders]
        bridge = replace(bridge, girders=tuple(replace(g, segments=own) for g, own in zip(found.girders, flush, strict=True)))
    refuse_implausible(bridge)
    bridge = replace(bridge, cross_frames=cast_beams(bridge, members.cross_beams(bridge, settings.concrete, ledger)))
    bridge = members.with_stirrups(settle_tendons(bridge, recognised.cables, settings, ledger), settings.concrete, ledger)
    design = _design(bridge, settings, ledger)

    edition = concrete_edition(settings.design.code, design.strength, deck.strength)
    basis = settle_basis(settings.design, ledger, edition, on_road=design.train is None)
    basis = replace(basis, actions=ACTIONS, concrete=design)
    loads = settle_loads(bridge, basis, settings.loads, ledger, weigh_concrete)
    reading = horizontal.settle(_with_slab(Reading(model_name, bridge, basis, loads, ()), settings, ledger), settings, ledger)
    refuse_idle_factors(reading, edition)
    return replace(reading, notes=tuple(ledger.notes))


def _design(bridge: Bridge, settings: Settings, ledger: Ledger) -> ConcreteDesign:
    table, prestress, relief = settings.concrete, settings.prestress, settings.relief
    what = Text("Girder concrete σck", "主桁コンクリート σck")
    strength = ledger.choose(what, "concrete.girder_N_mm2", _STRESS, table.girder_N_mm2, WEAKEST)
    transfer, relaxation = AT_TRANSFER * strength, RELAXATION
    if any(girder.tendons for girder in bridge.girders):
        what = Text("Its strength at transfer", "プレストレス導入時の圧縮強度")
        transfer = ledger.choose(what, "concrete.transfer_N_mm2", _STRESS, table.transfer_N_mm2, transfer)
        what = Text("Apparent relaxation", "見かけのリラクセーション率")
        relaxation = ledger.choose(
            what, "prestress.relaxation_percent", "{:g} %".format, prestress.relaxation_percent, relaxation
        )
        _refuse_weak(strength, transfer)
    what = Text("Cover to the stirrups", "スターラップのかぶり")
    cover = ledger.choose(what, "concrete.cover_mm", "{:g} mm".format, table.cover_mm, COVER)
    what = Text("Formulas for torsion stirrups that must pass", "ねじり補強鉄筋の照査に用いる式")
    formulas = ledger.choose(what, "concrete.torsion_formulas", ", ".join, table.torsion_formulas, ("a", "b", "c"))
    square = {f.bay for f in bridge.cross_frames if at_end(bridge, f) is None and abs(heading(bridge, f)) < 0.2}
    what, lacking = Text("The slab between the cross beams", "横桁間の床版"), len(square) < len(bridge.girders) - 1
    strips = ledger.choose(what, "concrete.slab_strips", _STRIPS.__getitem__, table.slab_strips, lacking)
    if table.bearing_kN:
        what = Text("Load that a bearing can take", "支承1基が支持できる反力")
        ledger.note(what, f"{table.bearing_kN:g} kN", Source.SET, "concrete.bearing_kN")
    if relief.creep:
        ledger.note(
            Text("Relief of torsion by creep", "クリープによるねじりの軽減"),
            Text("counted", "考慮する"),
            Source.SET,
            "relief.creep",
        )
    if relief.bearing_kN_mm:
        ledger.note(Text("Elastic bearings", "弾性支承"), f"{relief.bearing_kN_mm:g} kN/mm", Source.SET, "relief.bearing_kN_mm")
    return ConcreteDesign(
        strength,
        transfer,
        (modulus(strength), modulus(transfer), modulus(bridge.deck.strength or 0.0)),
        pretensioned=prestress.tensioning == "pre",
        relaxation=relaxation / 100,
        cover=cover,
        bars=members.girder_bars(bridge, table, ledger),
        end_beams=members.beam_steel(bridge, table, "end_beams", ledger),
        inner_beams=members.beam_steel(bridge, table, "inner_beams", ledger),
        slab_tendons=members.slab_tendons(bridge, table, ledger),
        torsion_formulas=tuple(sorted(set(formulas))),
        slab_strips=strips,
        creep_relief=relief.creep,
        bearing_stiffness=relief.bearing_kN_mm and relief.bearing_kN_mm * 1000,
        bearing_capacity=table.bearing_kN and table.bearing_kN * 1000,
        train=settle_train(bridge, settings.railway, settings.loads, ledger) if settings.railway else None,
    )


def _refuse_weak(strength: float, transfer: float) -> None:
    if strength < WEAKEST:
        raise Refusal(
            f"The girders' σck is {_STRESS(strength)}, and the limits for prestressed concrete start at {WEAKEST:g}. Check concrete.girder_N_mm2.",
            f"主桁の σck が {_STRESS(strength)} ですが、プレストレストコンクリートの制限値は {WEAKEST:g} 以上が対象です。"
            "concrete.girder_N_mm2 を確認してください。",
        )
    if transfer > strength:
        raise Refusal(
            f"concrete.transfer_N_mm2 is above the girders' σck, {_STRESS(strength)}. Lower it, or set concrete.girder_N_mm2.",
            f"concrete.transfer_N_mm2 が主桁の σck（{_STRESS(strength)}）を超えています。値を下げるか、concrete.girder_N_mm2 を設定してください。",
        )


def _with_slab(reading: Reading, settings: Settings, ledger: Ledger) -> Reading:
    tendons = settings.concrete.slab_tendons
    if settings.railway:
        if settings.slab.model_dump(exclude_defaults=True):
            raise NoEffect(
                "[slab] has no effect beside [railway], since the slab under a track is not checked. Remove it.",
                "軌道下の床版は照査しないため、[railway] があるとき [slab] は使われません。削除してください。",
                "slab",
            )
        return reading
    if tendons and settings.slab.kind not in (None, "pc"):
        raise Refusal(
            'concrete.slab_tendons needs slab.kind = "pc". Change one of them.',
            'concrete.slab_tendons を指定する場合は slab.kind = "pc" です。どちらかを変更してください。',
        )
    return slab.settle(
        reading, settings, ledger, "pc" if tendons or not (reading.bridge.composite or settings.slab.main) else "rc"
    )
