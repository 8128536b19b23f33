"""The stiffeners over a girder's bearings: as a column, in bearing, at their welds, and bent by a force across the bridge."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..analysis.plan import PlanBeam, worst
from ..model.basis import ACTIONS, Basis
from ..model.bridge import Piece
from ..model.provenance import CORROBORATED, Clause
from ..model.results import Check, Omission
from ..model.stiffeners import bearing_stiffener
from ..model.text import Text
from ..model.trace import Array, Value, given, minimum, named
from .context import Context, Mask, stress
from .girder_context import GirderContext
from .jshb2017 import steel, stiffeners
from .limits import Material
from .undecided import unless_earthquake_assumed

NUMBER = "II 13.7"
_AT_SUPPORT = 600.0  # a cross frame this near a bearing holds its stiffener
NO_STIFFENER = Text(
    "no bearing stiffener of known size on both sides of the web was found or set",
    "腹板の両側にある寸法の分かる支点上補剛材が、モデルにも設定にもありません",
)
NO_FRAME = Text(
    "no cross frame of known depth holds the stiffener at this support", "この支点に、高さの分かる横桁・対傾構がありません"
)
LEAST_WELD = Text(
    "the least fillet, which was assumed, is not enough; its size is needed",
    "仮定した最小のすみ肉では不足します。溶接サイズの指定が必要です",
)
_ACTIONS = ACTIONS | {"CR": Text("creep", "クリープ"), "SH": Text("shrinkage", "乾燥収縮")}
_SYMBOLS = stiffeners.SYMBOLS | {
    **{f"R{key}": Text(f"Reaction, {words.en}", f"反力（{words.ja}）") for key, words in _ACTIONS.items()},
    "Rd": Text("Design reaction", "設計反力"),
    "ΔR": Text("Design reaction from wind or earthquake", "風荷重・地震の影響による設計鉛直反力"),
    "Rv": Text("Design reaction, with that", "設計反力（その合計）"),
    "Ph": Text("Design force across the bridge, on one bearing", "支承1基あたりの橋軸直角方向の設計水平力"),
    "Hc": Text("From the underside up to the cross frame", "主桁下面から横桁・対傾構の下端までの距離"),
}


def bearing_stiffener_checks(girder_context: GirderContext) -> Iterator[Check]:
    c = girder_context.under(girder_context.basis.service_combinations)
    girder, nearest = c.girder, c.nearest_support
    found = [bearing_stiffener(girder, support) for support in girder.supports]
    pieces = [Piece(at, at, element) for at, own in zip(girder.supports, found, strict=True) if own for element in own.elements]
    plates = [own.plate if own and own.sides == 2 else None for own in found]
    over, known = c.at(girder.supports), np.array([plate is not None for plate in plates])[nearest]
    title, lacking = (
        Text("Bearing stiffeners: column", "支点上補剛材 軸圧縮"),
        Omission(NO_STIFFENER, "stiffeners.bearing_mm", over & ~known),
    )
    if (stand_in := next(filter(None, plates), None)) is None:
        yield c.unchecked(
            "bearing_stiffener_column",
            title,
            Clause(NUMBER, CORROBORATED),
            NO_STIFFENER,
            lacking.setting,
            where=over,
            pieces=pieces,
        )
        return

    def check(
        key: str, title: Text, demand: Value, limit: Value, omission: Omission | None = None, applies: Mask | bool = True
    ) -> Check:
        found = c.check(
            f"bearing_stiffener_{key}",
            title,
            NUMBER,
            demand,
            limit,
            over & known & applies,
            omission,
            glossary=_SYMBOLS,
            pieces=pieces,
        )
        return unless_earthquake_assumed(found, c.basis, ("kh_level_{}", "kv_level_{}"))

    along = [plates[support] or stand_in for support in nearest]
    width, t = given("bs", [p.width for p in along], "mm"), given("ts", [p.thickness for p in along], "mm")
    places = np.array([own.station if own else at for at, own in zip(girder.supports, found, strict=True)])
    beyond = given("le", np.minimum(places - girder.start, girder.end - places).clip(min=0)[nearest], "mm")
    column = stiffeners.Column.of(width, t, c.web.width, c.web.thickness, beyond)
    own = c.material(",s", [plate.grade for plate in along], t)
    across, overturning = _horizontal_forces(c)
    reaction = named("Rv", c.reaction(1) + overturning, "kN")

    axial, axial_limit = column.compression(reaction), column_limit(c, column, own, c.web)
    yield check("column", title, axial, axial_limit, lacking)
    scallop, title = c.basis.traced("bearing_scallop"), Text("Bearing stiffeners: bearing stress", "支点上補剛材 支圧")
    yield check(
        "bearing", title, column.bearing(reaction, scallop, c.bottom.width), lowest(c.limits.bearing, own, c.web, c.bottom)
    )
    tau, tau_limit = column.weld_shear(reaction, c.basis.traced("bearing_weld"), scallop), lowest(c.limits.shear, own, c.web)
    unproven = over & known & (tau.data > tau_limit.data).any(axis=0) & (not c.basis.factors["bearing_weld"].overridden)
    title = Text("Bearing stiffeners: welds to the web", "支点上補剛材 腹板との溶接")
    yield check("weld", title, tau, tau_limit, Omission(LEAST_WELD, "design.factors.bearing_weld", unproven))
    title = Text("Bearing stiffeners: outstand b/t", "支点上補剛材 幅厚比")
    yield replace(check("outstand", title, named("bs/ts", width / t), steel.LARGEST_OUTSTAND_RATIO), proportion=True)

    if (pushed := across.data > 0).any():
        levers = _levers(c)[nearest]
        moment = named("Mh", across * given("Hc", np.nan_to_num(levers), "mm") / 1000, "kN·m")
        demand = column.with_bending(axial, axial_limit, moment, c.limits.outstand(own, width), c.limits.modulus)
        title = Text(
            "Bearing stiffeners: earthquake and wind across the bridge", "支点上補剛材 橋軸直角方向の水平力（軸圧縮＋曲げ）"
        )
        unheld = Omission(NO_FRAME, "cross_frames.depth_mm", over & known & np.isnan(levers))
        yield check("bending", title, demand, given("limit", 1.0), unheld, pushed)


def lowest(limit: Callable[[Material], Value], own: Material, *others: Material) -> Value:
    """The limit of the stiffener, or of a weaker plate that it is joined to."""
    weaker = [limit(other) for other in others if (other.yield_strength.data < own.yield_strength.data).any()]
    return stress("σa", minimum(limit(own), *weaker)) if weaker else limit(own)


def column_limit(c: Context, column: stiffeners.Column, own: Material, web: Material) -> Value:
    """The web's 12 t does not buckle locally, but may be of the weaker steel."""
    outstand = named("bs/ts", column.width / column.thickness)
    return lowest(lambda m: c.limits.column(m, column.slenderness, outstand if m is own else None), own, web)


def _horizontal_forces(c: GirderContext) -> tuple[Value, Value]:
    """At the nearest support: one bearing's share of the force across the bridge, and the reaction that is added."""
    actions, by_span = c.basis.horizontal, PlanBeam(c.bridge.spans).reactions
    offsets = np.array([girder.offset for girder in c.bridge.girders])
    arms = offsets - offsets.mean()
    dead = sum(c.gamma[key].data * c.effects.reactions[key][c.nearest_support] for key in ("D1", "D2")) / 1000
    share, vertical = abs(arms[c.index]) / (arms @ arms), dict(zip(("EQ1", "EQ2"), actions.vertical, strict=True))
    force, added = np.zeros((2, len(c.cases), c.count))
    for action, load in actions.whole.items():
        own = load * worst(by_span, action)[c.nearest_support] / 1000
        overturning = own * (actions.bearing_height + c.section.steel.depth.data + actions.levels[action]) * share
        if c.effects.across and action in c.effects.across:
            own = c.effects.across[action][c.nearest_support] * len(arms) / 1000
            overturning = c.effects.reactions[action][c.nearest_support] / 1000
        force = force + c.gamma[action].data * own
        added = added + c.gamma[action].data * np.hypot(overturning, vertical.get(action, 0.0) * dead)
    return given("Ph", force / len(arms), "kN"), given("ΔR", added, "kN")


def _levers(c: GirderContext) -> Array:
    """At each support, up to the higher cross frame's underside; NaN with none. A frame of unknown level hangs from the top."""
    frames = [(at, (frame.drop or 0.0) + frame.depth) for at, frame in c.bridge.frames_on(c.index) if frame.depth]
    reaches = [min((reach for at, reach in frames if abs(at - s) <= _AT_SUPPORT), default=np.nan) for s in c.girder.supports]
    return np.maximum([c.girder.section_at(support).depth for support in c.girder.supports] - np.array(reaches), 0.0)


def bearing_stiffener_method(basis: Basis) -> Text:
    weld, scallop = f"{basis['bearing_weld']:g} mm", f"{basis['bearing_scallop']:g} mm"
    return Text(
        "Bearing stiffeners (II 13.7): a column with 12 t of web to each side, at most 1.7 times their own area, over half the web's "
        f"height; scallops of {scallop} and fillets of {weld}. A support's bearings share the force across the bridge equally, and it "
        "bends the stiffeners as a cantilever from the underside of the cross frame.",
        "支点上補剛材（II 13.7）：腹板の片側 12t ずつを含む柱（有効断面積は補剛材の 1.7 倍以下、有効座屈長は腹板高の 1/2）とする。"
        f"スカラップは {scallop}、すみ肉は {weld}。橋軸直角方向の水平力は各支承が均等に分担し、横桁・対傾構の下端を固定点とする"
        "片持ち梁として曲げを照査する。",
    )
