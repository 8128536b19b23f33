"""Checks a concrete girder bridge, and says what that leaves out."""

from collections.abc import Sequence

from ...analysis.concrete.stages import Staged
from ...model.results import BridgeResult, Reading
from ...model.table import Table
from ...model.text import Text
from .. import bearings
from ..jshb2012.numbers import recite
from ..slab import slab_moments
from ..undecided import unless_deck_assumed
from . import tables
from .bearings import bearing_groups, corner_table, with_bearings
from .cross_beams import CrossBeams
from .girders import ConcreteGirder
from .glossary import GLOSSARY
from .slab import as_slab, slab_groups

NOT_COVERED = (
    Text(
        "Anchorage zones, segment joints, openings in a web, and the lifting and stability of a girder",
        "定着部、セグメント継目、ウェブの開口、主桁の吊上げ・横倒れ",
    ),
    Text(
        "Bars along a member for torsion or for tension in the concrete; cover, spacing and least amounts",
        "ねじり・曲げ引張に対する軸方向鉄筋、かぶり・あき・最小鋼材量",
    ),
    Text("Shear between a girder and the concrete cast to it", "主桁と場所打ちコンクリートの接合面のせん断"),
    Text(
        "The losses and secondary forces of transverse prestress, and a wheel that stands on a cross beam",
        "横締めの応力度の減少と不静定力、横桁に直接載る輪荷重",
    ),
    Text(
        "Wind and earthquake in the girders and the deck; collision, and restraint of uniform temperature",
        "主桁・床版に対する風荷重と地震の影響、衝突荷重、温度変化の拘束",
    ),
    *bearings.TOPIC.not_covered,
)
_OF_ROAD = Text(
    "The slab's ends and detailing; thrust and collision on its cantilevers; wheel and girder action together in it",
    "桁端部の床版、床版の構造細目、片持部の高欄推力・衝突荷重、床版作用と主桁作用の重ね合せ",
)
_OF_RAILWAY = Text(
    "The railway's own standard, since the limits here are the highway code's; the slab under the tracks; braking, nosing and footway loads",
    "鉄道構造物の設計標準による照査（制限値は道路橋示方書による）、軌道下の床版、制動・車両横荷重・群集荷重",
)


def check_concrete(reading: Reading, staged: Staged, further: Sequence[Table] = ()) -> BridgeResult:
    bridge, basis, effects = reading.bridge, reading.basis, staged.effects
    assert basis.concrete
    girders = [ConcreteGirder(bridge, basis, n, own, staged.girders[n]) for n, own in enumerate(effects.girders)]
    results = tuple(girder.result(untwisted) for girder, untwisted in zip(girders, staged.untwisted, strict=True))
    beams, borne = CrossBeams(bridge, basis, staged) if staged.beams else None, with_bearings(reading, effects)
    slabs = [] if basis.concrete.train else [as_slab(reading)]
    groups = (
        *([beams.group()] if beams else ()),
        *(group for slab in slabs for group in slab_groups(slab)),
        *bearing_groups(borne),
    )
    listed = (
        tables.sections(girders, staged),
        *tables.prestress(girders),
        *tables.torsion_stirrups(girders, beams),
        *tables.beam_forces(staged),
        *corner_table(bridge, effects),
        *bearings.TOPIC.tables(borne),
        *map(slab_moments, slabs),
        tables.quantities(bridge),
        *further,
    )
    glossary = {factor.symbol: factor.title for factor in basis.factors.values()} | GLOSSARY
    result = BridgeResult(reading, effects, results, (*NOT_COVERED, _OF_ROAD if slabs else _OF_RAILWAY), glossary, groups, listed)
    result = unless_deck_assumed(result)
    return recite(result) if basis.allowable else result
