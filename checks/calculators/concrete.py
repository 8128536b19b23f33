"""Calculators: prestress, and the torsion of skew concrete girders."""

from math import e, radians, tan

from ...analysis.concrete.creep import creep_and_shrinkage, creep_load
from ...model.calculation import Criterion
from ...model.provenance import CORROBORATED, HASHIDA, RECALLED, Clause
from ...model.text import Text
from ...model.trace import given, named
from ..concrete import clauses
from ..concrete.basis import STRESS, concrete_edition
from ..concrete.glossary import GLOSSARY
from .form import Calculator, Form, Number, Outcome, out_of_range

_FACTORS, _LOSSES = concrete_edition("jshb-2017").factors, Clause("I 8.4", RECALLED)
_WORDS = GLOSSARY | {
    "Ep": _FACTORS["tendon_modulus"].title,
    "cotθ": Text("Of the skew angle", "斜角の余接"),
    "Me": Text("Hogging moment at each end", "桁端の負の曲げモーメント"),
    "Mt": Text("Torque", "ねじりモーメント"),
    "Mc": Text("Moment at mid-span", "支間中央の曲げモーメント"),
    "wφ": Text("Load that stands for creep, downward", "クリープの換算等分布荷重（下向きが正）"),
    "qmax": Text("Load at the sleeper's outer end", "まくらぎ外側端の荷重"),
    "qmin": Text("Load at its inner end", "まくらぎ内側端の荷重"),
}
_SPAN = Number("L", "m", Text("Span", "支間"), 2, 100)


def _stress(symbol: str, least: float, most: float, default: float | None = None) -> Number:
    return Number(symbol, STRESS, _WORDS[symbol], least, most, default)


def _factor(key: str, least: float, most: float) -> Number:
    factor = _FACTORS[key]
    return Number(factor.symbol, factor.unit, factor.title, least, most, factor.value)


def _skew(form: Form) -> Outcome:
    cotangent = given("cotθ", round(tan(radians(90 - float(form["skew_deg"]))), 15))
    load, span = form["load_kN_m"], form["span_m"]
    terms = load, span, form["stiffness_ratio"], cotangent
    end = clauses.matsumoto_end_moment(*terms)
    middle = named("Mc", load * span**2 / 8 - end, "kN·m")
    return {"torsion_kNm": clauses.matsumoto_torsion(*terms), "end_moment_kNm": end, "mid_span_moment_kNm": middle}, []


def _principal(form: Form) -> Outcome:
    tension = clauses.principal_tension(form["compression_N_mm2"], form["shear_N_mm2"] + form["torsion_N_mm2"])
    criteria = [Criterion(_WORDS["σI"], tension, form["limit_N_mm2"])] if "limit_N_mm2" in form else []
    return {"tension_N_mm2": tension}, criteria


def _stirrups(form: Form) -> Outcome:
    core = named("bc·dc", form["core_width_mm"] * form["core_depth_mm"], "mm²")
    terms, share, prestress = (
        (form["torque_kNm"], form["pitch_mm"], core, form["rebar_N_mm2"]),
        form["web_share"],
        form["prestress_N_mm2"],
    )
    whole = clauses.torsion_leg_a(*terms)
    return {
        "leg_a_mm2": whole,
        "leg_b_mm2": clauses.torsion_leg_b(whole, share, prestress, form["concrete_N_mm2"]),
        "leg_c_mm2": clauses.torsion_leg_c(*terms, share, form["shear_N_mm2"], prestress),
    }, []


def _relief(form: Form) -> Outcome:
    return {"load_kN_m": creep_load(form["moment_kNm"], form["span_m"], form["creep"])}, []


def _sleeper(form: Form) -> Outcome:
    load, length, cited = form["load_kN_m"], form["sleeper_m"], Clause(HASHIDA, CORROBORATED)
    mean, tilt = load / length, 6 * load * form["eccentricity_m"] / length**2
    return {
        "outer_kN_m2": named("qmax", mean + tilt, "kN/m²", cited),
        "inner_kN_m2": named("qmin", mean - tilt, "kN/m²", cited),
    }, []


def _losses(form: Form) -> Outcome:
    steel, count, jacking = given("Ep", _FACTORS["tendon_modulus"].value, STRESS), form["tendons"], form["jacking_N_mm2"]
    n, own, dead = form["modular_ratio"], form["prestress_N_mm2"], form["dead_load_N_mm2"]
    drag = form["friction_per_radian"] * form["angle_rad"] + form["friction_per_metre"] * form["length_m"]
    friction = named("Δσf", jacking * (1 - given("e", e) ** -drag), STRESS, _LOSSES)
    elastic = named("Δσe", (count - 1) / (2 * count) * n * (own - form["own_weight_N_mm2"]), STRESS, _LOSSES)
    initial = named("σpt", jacking - friction - form["set_loss_N_mm2"] - elastic, STRESS)
    creep = creep_and_shrinkage(
        "Δσφ", n, form["creep"], steel * form["shrinkage"], named("σcp", own - dead, STRESS), own, initial
    )
    relaxation = named("Δσγ", form["relaxation_percent"] / 100 * initial, STRESS, _LOSSES)
    effective = named("σpe", initial - creep - relaxation, STRESS)
    if min(float(initial), float(effective)) <= 0:
        raise out_of_range(
            "the losses take all the prestress. Check the units.", "減少量が緊張応力度を超えます。単位を確認してください。"
        )
    steps = {"friction": friction, "elastic": elastic, "transfer": initial, "creep_shrinkage": creep, "relaxation": relaxation}
    return {f"{key}_N_mm2": value for key, value in (steps | {"effective": effective}).items()}, []


CALCULATORS = (
    Calculator(
        "skew-girder",
        Text("Matsumoto's single girder on skew line supports", "斜め支承上の単一桁（松本式）"),
        {
            "span_m": _SPAN,
            "load_kN_m": Number("w", "kN/m", Text("Uniform load", "等分布荷重"), 0.1, 5000),
            "skew_deg": Number("θ", "°", Text("Skew; 90 is square", "斜角（90 が直角）"), 15, 90),
            "stiffness_ratio": Number("α", "", Text("EI/GJ", "曲げねじり剛比 EI/GJ"), 0.05, 10_000),
        },
        _skew,
        _WORDS,
        example="span_m=20 load_kN_m=60 skew_deg=45 stiffness_ratio=12.7",
    ),
    Calculator(
        "principal-tension",
        Text("Principal tension from shear with torsion", "せん断とねじりによる斜引張応力度"),
        {
            "compression_N_mm2": _stress("σx", -5, 50),
            "shear_N_mm2": _stress("τb", 0, 20),
            "torsion_N_mm2": _stress("τt", 0, 20, 0),
            "limit_N_mm2": Number("σIa", STRESS, Text("Limit, if a verdict is wanted", "制限値（省略可）"), 0.1, 10),
        },
        _principal,
        _WORDS,
        example="compression_N_mm2=5 shear_N_mm2=1.2 torsion_N_mm2=1.8 limit_N_mm2=2.5",
    ),
    Calculator(
        "torsion-stirrups",
        Text("Stirrups for torsion, by three formulas", "ねじりに対するスターラップ（3つの式）"),
        {
            "torque_kNm": Number("Mt", "kN·m", _WORDS["Mt"], 0.1, 50_000),
            "pitch_mm": Number("s", "mm", _WORDS["s"], 40, 1000),
            "core_width_mm": Number("bc", "mm", Text("Width within the stirrups", "スターラップの幅"), 30, 5000),
            "core_depth_mm": Number("dc", "mm", Text("Depth within them", "スターラップの高さ"), 100, 8000),
            "rebar_N_mm2": _stress("σsa", 50, 700),
            "web_share": Number("Jw/ΣJ", "", _WORDS["Jw/ΣJ"], 0.05, 1),
            "prestress_N_mm2": _stress("σce", 0, 30),
            "concrete_N_mm2": _stress("σck", 18, 100),
            "shear_N_mm2": Number(
                "τ", STRESS, Text("Shear stress from bending and torsion", "曲げとねじりによるせん断応力度の和"), 0.01, 30
            ),
        },
        _stirrups,
        _WORDS,
        example="torque_kNm=200 pitch_mm=150 core_width_mm=400 core_depth_mm=1900 rebar_N_mm2=180 web_share=0.8 prestress_N_mm2=4 "
        "concrete_N_mm2=40 shear_N_mm2=2.5",
    ),
    Calculator(
        "creep-relief",
        Text("Creep after girders are tied, as a load", "横組み後のクリープの換算荷重"),
        {
            "moment_kNm": Number(
                "M",
                "kN·m",
                Text(
                    "At mid-span, from prestress and load at transfer; sagging is positive",
                    "導入時のプレストレスと荷重による支間中央の曲げモーメント（正曲げが正）",
                ),
                -100_000,
                100_000,
            ),
            "span_m": _SPAN,
            "creep": _factor("creep_after_tying", 0, 5),
        },
        _relief,
        _WORDS,
        example="moment_kNm=-2000 span_m=30",
    ),
    Calculator(
        "sleeper-load",
        Text("A train's load across its sleepers", "まくらぎ方向の列車荷重の分布"),
        {
            "load_kN_m": Number("w", "kN/m", Text("Load along the track", "軌道方向の等分布荷重"), 1, 1000),
            "eccentricity_m": Number("ec", "m", Text("Eccentricity from the centrifugal force", "遠心荷重による偏心量"), 0, 1.2),
            "sleeper_m": Number("b", "m", Text("Length of a sleeper", "まくらぎ長"), 1, 5, 2.4),
        },
        _sleeper,
        _WORDS,
        example="load_kN_m=80 eccentricity_m=0.25",
    ),
    Calculator(
        "prestress-loss",
        Text("Losses of a post-tensioned tendon, at one section", "ポストテンション PC鋼材の応力度の減少（1断面）"),
        {
            "jacking_N_mm2": _stress("σpj", 200, 2200),
            "angle_rad": Number("α", "rad", Text("Angle turned, from the jack", "緊張端からの角変化"), 0, 6),
            "length_m": Number("l", "m", Text("Length from the jack", "緊張端からの長さ"), 0, 200),
            "tendons": Number("N", "", Text("Tendons, stressed one by one", "順に緊張するケーブルの本数"), 1, 200, whole=True),
            "modular_ratio": Number("n", "", _WORDS["n"], 4, 12),
            "prestress_N_mm2": _stress("σcpt", 0, 60),
            "own_weight_N_mm2": Number(
                "σD0",
                STRESS,
                Text("Tension at the tendons, from the girder's weight", "主桁自重による PC鋼材図心位置の引張応力度"),
                -10,
                40,
            ),
            "dead_load_N_mm2": Number(
                "σDp", STRESS, Text("The same, from all the dead load", "全死荷重による PC鋼材図心位置の引張応力度"), -10, 40
            ),
            "set_loss_N_mm2": _stress("Δσs", 0, 600, 0),
            "friction_per_radian": Number("μ", "1/rad", Text("Friction on a bend", "角変化あたりの摩擦係数"), 0, 0.6, 0.3),
            "friction_per_metre": Number("λ", "1/m", Text("Friction along the duct", "長さあたりの摩擦係数"), 0, 0.02, 0.004),
            "creep": _factor("creep_coefficient", 0, 5),
            "shrinkage": _factor("shrinkage_strain", 0, 1e-3),
            "relaxation_percent": Number("γ", "%", _WORDS["γ"], 0, 15, 5),
        },
        _losses,
        _WORDS,
        example="jacking_N_mm2=1300 angle_rad=0.1 length_m=15.4 tendons=4 modular_ratio=6.45 prestress_N_mm2=17.6 own_weight_N_mm2=5.5 "
        "dead_load_N_mm2=7.9",
    ),
)
