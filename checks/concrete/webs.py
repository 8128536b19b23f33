"""Shear and torsion in the web of a girder or of a cross beam."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...model.concrete import Stirrups
from ...model.provenance import HASHIDA, RECALLED, Clause
from ...model.results import Check
from ...model.text import Text
from ...model.trace import Array, Value, given, maximum, named
from ..context import Mask, stress
from . import clauses
from .basis import STRESS
from .context import Forces, Lack, Loaded, unless

TITLES = {
    "principal_tension_shear": Text("Principal tension: shear alone", "斜引張応力度（せん断のみ）"),
    "principal_tension": Text("Principal tension: shear with torsion", "斜引張応力度（せん断＋ねじり）"),
    "principal_tension_ultimate": Text("Principal tension under ultimate load (not JSHB)", "破壊荷重時の斜引張応力度（道示外）"),
    "shear": Text("Shear: diagonal tension", "せん断 斜引張破壊"),
    "web_crushing": Text("Web crushing: shear", "ウェブ圧壊（せん断）"),
    "web_crushing_torsion": Text("Web crushing: shear with torsion", "ウェブ圧壊（せん断＋ねじり）"),
} | {
    f"torsion_stirrups_{n}": Text(f"Stirrups for shear and torsion, formula ({n})", f"せん断・ねじりに対するスターラップ 式({n})")
    for n in "abc"
}
LEAST_DEPTH = 0.8  # of the whole depth: the effective one, where the tendons have risen. This rule is ours
_USUAL_BAR = 16


@dataclass(frozen=True)
class Web:
    """By station or place."""

    width: Value
    depth: Value  # the effective one
    modulus: Value  # in torsion
    share: Value  # of the torsion constant
    core: Value
    leg: Value
    pitch: Value  # a metre, where there are no stirrups
    strength: Value  # σck
    prestress: Value  # the compression that it gives at the centroid
    lift: Value  # the shear that it gives
    decompression: Value | None
    stresses: Callable[
        [Loaded, Value], tuple[Value, Value]
    ]  # from the design shear: the compression at the centroid, and τb there
    prefix: str = ""  # of its checks' keys

    @property
    def values(self) -> tuple[Value, ...]:
        own = self.width, self.depth, self.modulus, self.share, self.core, self.leg, self.pitch, self.prestress, self.lift
        return own if self.decompression is None else (*own, self.decompression)


def stirrups(chosen: Sequence[Stirrups | None], width: Value, depth: Value, cover: float) -> tuple[Value, Value, Value]:
    """The area within them, that of one leg, and their pitch."""
    inset = given("c", [cover + (own.diameter if own else _USUAL_BAR) / 2 for own in chosen], "mm")
    core = named("bc·dc", maximum(width - 2 * inset, 1.0) * (depth - 2 * inset), "mm²")
    return (
        core,
        given("Aw", [own.leg if own else 1.0 for own in chosen], "mm²"),
        given("s", [own.pitch if own else 1000.0 for own in chosen], "mm"),
    )


class WebChecks:
    def __init__(self, web: Web, shear: Forces, torsion: Forces, moment: Forces, applies: Mask, prestressed: Mask) -> None:
        self._web, self._shear, self._torsion, self._moment = web, shear, torsion, moment
        self._applies, self._prestressed = applies, prestressed
        self.required: dict[str, Array] = {}  # for each m, of one leg: by "shear", and by each formula for torsion

    def _check(self, c: Loaded, key: str, number: str, demand: Value, limit: Value, applies: Mask | bool = True) -> Check:
        title, prefix = TITLES[key], self._web.prefix
        title = Text(f"Cross beam: {title.en[0].lower()}{title.en[1:]}", f"横桁 {title.ja}") if prefix else title
        return c.check(prefix + key, title, number, demand, limit, self._applies & applies)

    def _stresses(self, c: Loaded, shear: Value, torque: Value) -> tuple[Value, Value, Value]:
        return *self._web.stresses(c, shear), stress("τt", torque * 1e6 / self._web.modulus)

    def in_service(self, c: Loaded, breaking: Loaded) -> Iterator[Check]:
        """`breaking` has the ultimate loads of the source."""
        compression, bent, twisted = self._stresses(c, c.design("S", self._shear), c.torque(self._torsion))
        check = partial(self._check, applies=self._prestressed)
        number = "III 5.1.5, 5.6, 6.3.2"
        yield check(c, "principal_tension_shear", number, clauses.principal_tension(compression, bent), c.limit("diagonal_alone"))
        yield check(c, "principal_tension", number, clauses.principal_tension(compression, bent + twisted), c.limit("diagonal"))
        c = breaking
        compression, bent, twisted = self._stresses(c, c.design("S", self._shear), c.torque(self._torsion))
        limit = c.basis.traced("ultimate_principal_tension")
        yield check(c, "principal_tension_ultimate", HASHIDA, clauses.principal_tension(compression, bent + twisted), limit)

    def at_ultimate(self, c: Loaded, formulas: Sequence[str], bare: Lack) -> Iterator[Check]:
        """The tendons' shear helps or hinders, by its sign. `bare` is where the stirrups are not known."""
        web, steel = self._web, c.basis.traced("rebar_yield")
        signed, torque = c.design("S", self._shear), c.torque(self._torsion)
        against = named("Sp,net", -given("sgn", np.where(signed.data < 0, -1.0, 1.0)) * web.lift, "kN")
        shear, lift = named("Sh", abs(signed) + maximum(-against, 0.0), "kN"), maximum(against, 0.0)
        area, crushing, cited = web.width * web.depth, c.limit("web_crushing"), Clause("III 5.8.2", RECALLED)
        limit = named("Sucd", c.reduced(crushing * area / 1000 + lift, "phi_crushing"), "kN", cited)
        yield self._check(c, "web_crushing", cited.number, shear, limit)
        _, bent, twisted = self._stresses(c, signed, torque)
        helped = named("Spd", c.reduced(lift, "phi_tendon"), "kN")
        mean = stress("τm", 1000 * maximum(shear - helped, 0.0) / area + twisted)
        limit = named(
            "τud",
            c.reduced(crushing + c.basis.traced("torsion_allowance"), "phi_crushing"),
            STRESS,
            Clause("III 5.8.3", RECALLED),
        )
        yield self._check(c, "web_crushing_torsion", "III 5.8.3", mean, limit)

        moment = torque if web.decompression is None else c.design("M", self._moment, 1)
        concrete = clauses.concrete_shear(c.limit("concrete_shear"), web.width, web.depth, web.decompression, moment)
        share = named("ks", c.reduced(1.0, "xi2_shear", "phi_shear"))
        limit = named(
            "Susd", share * (concrete + clauses.stirrup_shear(web.leg, web.pitch, steel, web.depth)) + helped, "kN", cited
        )
        yield unless(self._check(c, "shear", cited.number, shear, limit), bare)
        for_shear = clauses.shear_leg(maximum((shear - helped) / share - concrete, 0.0), web.pitch, steel, web.depth)
        strength = named("σsa", c.reduced(steel, "phi_torsion"), STRESS)
        whole = clauses.torsion_leg_a(torque, web.pitch, web.core, strength)
        legs = {
            "a": whole,
            "b": clauses.torsion_leg_b(whole, web.share, web.prestress, web.strength),
            "c": clauses.torsion_leg_c(torque, web.pitch, web.core, strength, web.share, bent + twisted, web.prestress),
        }
        for key, leg in ({"shear": for_shear} | legs).items():
            self.required[key] = np.where(self._applies, leg.data.max(axis=0) * 1000 / web.pitch.data, 0.0)
        for name in formulas:
            needed = named("Aw,req", for_shear + legs[name], "mm²")
            yield unless(self._check(c, f"torsion_stirrups_{name}", "III 5.8.3", needed, web.leg), bare)
