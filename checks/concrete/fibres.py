"""A girder's normal stresses, at transfer and in service, and those of its tendons."""

from collections.abc import Iterator
from functools import reduce
from operator import add

import numpy as np

from ...analysis.concrete.prestress import Part, Prestressed
from ...model.basis import Basis
from ...model.bridge import Girder
from ...model.effects import GirderEffects
from ...model.results import Case, Check
from ...model.text import Text
from ...model.trace import Operand, Value, given, maximum, minimum
from ..context import Context, stress
from . import clauses
from .basis import STRESS
from .context import Loaded, no_tension, tension

TITLES = {
    "transfer_compression": Text("Concrete at transfer: compression", "導入直後 曲げ圧縮応力度"),
    "transfer_tension": Text("Concrete at transfer: tension", "導入直後 曲げ引張応力度"),
    "service_compression": Text("Concrete in service: compression", "供用時 曲げ圧縮応力度"),
    "service_tension": Text("Concrete in service: tension", "供用時 曲げ引張応力度"),
    "dead_load_tension": Text("Concrete under dead load: no tension", "死荷重時 引張応力度が生じないこと"),
    "tendon_jacking": Text("Tendons: at jacking", "PC鋼材 プレストレッシング中"),
    "tendon_transfer": Text("Tendons: after transfer", "PC鋼材 導入直後"),
    "tendon_service": Text("Tendons: in service", "PC鋼材 供用時"),
}
_SLAB = Text("Deck concrete: compression in girder action", "床版コンクリート 主桁作用による圧縮応力度")


class Fibre:
    """The stress of each action at one height. In a slab on the girder, it is that of the slab's own concrete."""

    def __init__(self, girder: Prestressed, effects: GirderEffects, tag: str, height: Value, in_deck: bool = False) -> None:
        self.tag, self.height, self._whole = tag, height, girder.whole
        whole, in_slab = girder.whole, in_deck and girder.cast_on
        self._ratio = girder.cast_ratio if in_slab else None

        def secondary(*keys: str) -> list[Value]:
            moment = sum(effects.moment[key] for key in keys) / 1e6
            return [whole.bent(given(f"M{keys[0]}", moment, "kN·m"), height)] if np.abs(moment).max() > 1e-4 else []

        first = [stage for stage in girder.stages if not stage.tag]
        early = [] if in_slab else [stage.at(height) for stage in first]
        later = [stage.at(height) for stage in girder.stages if stage.tag]
        terms = {"PS": [*early, *later, *secondary("PS", "CR")], "D1": [] if in_slab else [girder.before_tying(height)]}
        terms |= {"D2": [whole.bent(girder.late, height)], "SH": secondary("SH")}
        if girder.cast_on:

            def first_loads(part: Part) -> Value:
                return reduce(
                    add, (part.pressed(s.effective_force, s.height, height) for s in first), part.bent(girder.early, height)
                )

            terms["SH"] += [girder.drift * (first_loads(whole) if in_slab else first_loads(whole) - first_loads(girder.alone))]
            terms["SH"] += [whole.pressed(girder.shrinkage, girder.cast.centroid, height)]
            terms["SH"] += [girder.shrinkage * 1000 / (girder.cast_ratio * girder.cast.area)] * in_slab
        held, force, at = girder.warmth
        terms["TF"] = [-whole.pressed(force, at, height), *[-held] * in_deck, *secondary("TF")]
        self.parts = {key: stress(f"σ{key},{tag}", self._own(reduce(add, own))) for key, own in terms.items() if own}

    def _own(self, value: Value) -> Value:
        return value if self._ratio is None else self._ratio * value

    def loads(self, c: Loaded, live: Value, sign: int) -> Value:
        """From all but prestress. The temperature difference counts where it adds to a tension (sign 1) or to a compression."""
        warm = (maximum if sign > 0 else minimum)(self.parts["TF"], 0.0)
        lasting = (c.gamma[key] * self.parts[key] for key in ("D1", "D2", "SH") if key in self.parts)
        moving = stress(f"σL,{self.tag}", self._own(self._whole.bent(live, self.height)))
        return reduce(add, lasting) + c.gamma["L"] * moving + c.gamma["TF"] * warm

    def total(self, c: Loaded, live: Value, sign: int) -> Value:
        loads = self.loads(c, live, sign)
        return stress(f"σ,{self.tag}", loads + c.gamma["PS"] * self.parts["PS"] if "PS" in self.parts else loads)


def transfer_checks(name: str, basis: Basis, girder: Prestressed, edges: tuple[Fibre, Fibre]) -> Iterator[Check]:
    """A second stage is stressed on the tied deck, and has a check of its own under the same key."""
    assert basis.concrete
    c = Context(name, basis, [Case(own) for own in basis.combinations if own.situation == "transfer"], len(girder.depth.data))
    strength = given("σci", basis.concrete.transfer_strength, STRESS) / basis.traced("transfer_strength_ratio")
    for count, stage in enumerate(girder.stages, 1):
        weights = [f.parts["D1"] if stage.tag else girder.net.bent(girder.own, f.height) for f in edges]
        stresses = [
            stress(
                f"σt,{f.tag}", c.gamma["PS"] * reduce(add, (s.at(f.height, initial=True) for s in girder.stages[:count])) + weight
            )
            for f, weight in zip(edges, weights, strict=True)
        ]
        limit = stress("σca", minimum(basis.traced("transfer_compression"), strength))
        key, squeezed = "transfer_compression", stress("σc", maximum(*(-own for own in stresses), 0.0))
        yield c.check(key, TITLES[key], "III 3.4.1", squeezed, limit)
        key = "transfer_tension"
        yield tension(c, key, TITLES[key], "III 3.4.1", stresses, basis.traced("tension"))


def service_checks(c: Loaded, live: Value, edges: tuple[Fibre, Fibre], slab: Fibre | None) -> Iterator[Check]:
    number, key = "III 5.1.5, 5.6, 6.3.2", "service_compression"
    yield c.check(
        key, TITLES[key], number, stress("σc", maximum(*(-f.total(c, live, -1) for f in edges), 0.0)), c.limit("compression")
    )
    key, pulled = "service_tension", [f.total(c, live, 1) for f in edges]
    yield tension(c, key, TITLES[key], "III 5.6, 6.3.2", pulled, c.limit("tension"), ~c.among("permanent"))
    for f in edges:
        key, loads, prestress = "dead_load_tension", stress(f"σD,{f.tag}", f.loads(c, live, 1)), c.gamma["PS"] * f.parts["PS"]
        yield no_tension(c, key, TITLES[key], "III 5.1.5", loads, prestress, c.among("permanent"))
    if slab:
        squeezed = stress("σc", maximum(-slab.total(c, live, -1), 0.0))
        yield c.check("deck_compression", _SLAB, number, squeezed, c.limit("compression", "cast_"), on_deck=True)


def tendon_checks(c: Loaded, live: Value, girder: Prestressed, built: Girder) -> Iterator[Check]:
    """Of the most stressed tendon at each station, against the weakest steel."""
    for stage in girder.stages:
        own, present = stage.tendons, stage.area.data > 0
        strengths = min((tendon.strand.tensile, tendon.strand.proof) for tendon in own.tendons)
        steel = given("σpu", strengths[0], STRESS), given("σpy", strengths[1], STRESS)
        jacked = given("σpj,max", own.each([tendon.jacking for tendon in own.tendons]).max(axis=0), STRESS)
        above = given("Δσp", (own.after_set * (own.areas > 0)).max(axis=0) - stage.anchored.data, STRESS)
        strained = girder.whole.bent(c.gamma["D2"] * girder.late + c.gamma["L"] * live, stage.height)
        loaded = stress("σp", c.gamma["PS"] * (stage.effective + above) + girder.n * maximum(strained, 0.0))
        lasting = c.among("permanent")
        shares: tuple[Operand, Operand] = 0.60, 0.75
        if not c.basis.allowable:
            share = c.basis.factors["tendon_permanent"]
            shares = (
                given("kpu", np.where(lasting, share.value, 0.60), clause=share.clause),
                given("kpy", np.where(lasting, 0.85, 0.75)),
            )
        along = np.pad(own.areas > 0, ((0, 0), (1, 1)))
        anchors = (along[:, 1:-1] & ~(along[:, :-2] & along[:, 2:])).sum(axis=0) > 0  # the stations nearest to them
        rows = {
            "tendon_jacking": (jacked, (0.80, 0.90), "III 3.4.1", anchors),
            "tendon_transfer": (stress("σp", stage.initial + above), (0.70, 0.85), "III 3.4.1", present),
            "tendon_service": (loaded, shares, "III 5.1.5, 6.3.2", present & c.among("permanent", "service")),
        }
        for key, (demand, of_strengths, number, applies) in rows.items():
            limit = clauses.tendon_limit(number, *steel, *of_strengths)
            yield c.check(key, TITLES[key], number, demand, limit, applies, pieces=built.tendon_pieces)
