"""Stress profiles, the laterals' share of the horizontal load, frequencies and buckling factors."""

from collections.abc import Iterator

from ...model.shell import PARTS, Mode, Part, Profile, ShellEffects
from ...model.stiffeners import bearing_stiffener
from ...model.table import Entry, Heading, Table
from ...model.text import Text
from ...model.trace import Array, given
from ..jshb2017.stiffeners import Column
from ..topic import Analysed
from .beam_theory import stresses

_ALONG, _UPRIGHT = (
    Text("Along the girder, beside the pier", "中間支点付近の橋軸方向応力度"),
    Text("Upright, in the bearing stiffeners", "支点上補剛材の鉛直応力度"),
)


def profiles(analysed: Analysed, shell: ShellEffects) -> Table:
    rows: list[tuple[Entry, ...]] = []
    for own in shell.profiles:
        place = f"{analysed.reading.bridge.girders[own.girder].name}-S{own.support + 1}"
        usual = (
            _column(analysed, shell, own)
            if own.upright
            else stresses(analysed.reading, shell, own.girder, own.station, own.support - 1, own.heights)
        )
        for at, (height, stress) in enumerate(zip(own.heights.tolist(), own.stresses.tolist(), strict=True)):
            rows.append(
                (
                    _UPRIGHT if own.upright else _ALONG,
                    place,
                    round(height, 1),
                    None if usual is None else round(usual.item(at), 2),
                    round(stress, 2),
                )
            )
    headings = (
        Heading("profile", Text("Stress", "応力度")),
        Heading("place", Text("Place", "位置")),
        Heading("height_mm", Text("Above the underside (mm)", "下縁からの高さ（mm）"), 0),
        Heading("grillage_N_mm2", Text("Grillage (N/mm²)", "格子解析（N/mm²）")),
        Heading("shell_N_mm2", Text("Shell model (N/mm²)", "FEM解析（N/mm²）")),
    )
    note = Text(
        "Unfactored dead load, with the live load placed for the pier's moment or the reaction, on the girder that has the most. Tension "
        "is positive. In design the stiffeners are a column of the code's effective area, whose force falls evenly to nothing at the "
        "top. The bearing is a line across the flange, so the stress just above it depends on the mesh.",
        "死荷重と、支点曲げモーメントまたは反力が最大となる活荷重による特性値（最大の主桁、引張を正）。格子解析側の補剛材は、示方書の有効断面積を"
        "もち軸力が上端で 0 となる柱とする。支承はフランジを横切る線で支持するため、その直上の応力度は要素分割に依存する。",
    )
    return Table(
        "shell_stress_profiles", Text("Stress profiles at supports", "支点部の応力度分布"), headings, tuple(rows), (note,)
    )


def _column(analysed: Analysed, shell: ShellEffects, profile: Profile) -> Array | None:
    girder = analysed.reading.bridge.girders[profile.girder]
    at = girder.supports[profile.support]
    section, stiffener = girder.section_at(at), bearing_stiffener(girder, at)
    if not (stiffener and stiffener.plate and stiffener.sides == 2):
        return None
    sizes = (
        stiffener.plate.width,
        stiffener.plate.thickness,
        section.web.width,
        section.web.thickness,
        min(at - girder.start, girder.end - at),
    )
    reaction = shell.grillage.girders[profile.girder].in_service("reactions", 1)[profile.support]
    return -reaction / float(Column.of(*(given("", size) for size in sizes)).area) * (1 - profile.heights / section.depth)


def lateral_shares(analysed: Analysed, shell: ShellEffects) -> Table:
    design, loads = analysed.reading.basis.bracing, analysed.reading.basis.horizontal
    wind = design.lateral_wind_share * loads.wind_on_girders / (loads.wind or 1.0)
    rows: tuple[tuple[Entry, ...], ...] = tuple(
        (
            f"L{own.span + 1}",
            own.action,
            *(round(100 * share, 2) for share in (max(usual, 1 - loads.deck_share), own.mean, own.at_ends)),
        )
        for own in shell.lateral_shares
        for usual in [wind if own.action == "WS" else design.lateral_inertia_share]
    )
    headings = (
        Heading("span", Text("Span", "径間")),
        Heading("action", Text("Action", "作用")),
        Heading("by_hand_percent", Text("By hand (%)", "慣用計算（%）")),
        Heading("shell_percent", Text("Shell model, over the span (%)", "FEM 径間の平均（%）")),
        Heading("shell_at_ends_percent", Text("Shell model, at its ends (%)", "FEM 支点付近（%）")),
    )
    note = Text(
        "Of the whole shear in plan, with every span loaded. The deck takes most of the rest.",
        "全径間載荷時の水平面内の全せん断力に対する割合。残りは主に床版が負担する。",
    )
    return Table("lateral_shares", Text("Share of the laterals", "横構の水平力の分担率"), headings, rows, (note,))


def where(mode: Mode) -> Text:
    name, part, at = "" if mode.part is Part.DECK else f"{mode.member} ", PARTS[mode.part], f"{mode.station / 1000 + 0.0:.1f} m"
    return Text(f"{name}{part.en}, near {at}", f"{name}{part.ja}（{at} 付近）")


def modes(shell: ShellEffects) -> Iterator[Table]:
    number, moving = Heading("mode", Text("Mode", "次数"), 0), Heading("moves_most", Text("Moves most", "変位が最大の部位"))
    headings = (
        number,
        Heading("frequency_Hz", Text("Frequency (Hz)", "固有振動数（Hz）"), 3),
        Heading("period_s", Text("Period (s)", "固有周期（s）"), 3),
        Heading("mass_along_percent", Text("Mass, along (%)", "有効質量率 橋軸（%）")),
        Heading("mass_across_percent", Text("Mass, across (%)", "有効質量率 直角（%）")),
        Heading("mass_vertical_percent", Text("Mass, vertical (%)", "有効質量率 鉛直（%）")),
        moving,
    )
    rows: tuple[tuple[Entry, ...], ...] = tuple(
        (n, round(mode.value, 4), round(1 / mode.value, 4), *(round(100 * share, 2) for share in mode.mass_shares), where(mode))
        for n, mode in enumerate(shell.vibration, 1)
    )
    note = Text(
        "The mass is that of the dead loads. The substructure is rigid, and kerbs and pavement add no stiffness.",
        "質量は死荷重による。下部構造は剛とし、地覆・舗装の剛性は考慮しない。",
    )
    yield Table("natural_frequencies", Text("Natural frequencies", "固有振動数"), headings, rows, (note,))
    poured = any(mode.pour for mode in shell.buckling)
    columns = (
        number,
        Heading("factor", Text("Factor on the dead load", "死荷重に対する倍率"), 2),
        moving,
        *[Heading("pour", Text("Wet pour", "打込み"), 0)] * poured,
    )
    rows = tuple((n, round(mode.value, 4), where(mode), *[mode.pour] * poured) for n, mode in enumerate(shell.buckling, 1))
    yield Table("buckling_factors", Text("Buckling under wet concrete", "床版打込み時の弾性座屈"), columns, rows, (BUCKLING,))


BUCKLING = Text(
    "Linear buckling of the perfect steel, under the unfactored load before composite action on its top flanges. It is no strength: "
    "imperfections and yield lower it, and the code's own checks still apply. A web's local mode needs a fine mesh, and a coarse one "
    "overstates it. A bar does not buckle between its ends here.",
    "初期不整のない鋼桁の上フランジに合成前死荷重（特性値）を載荷した線形座屈解析。初期不整と降伏を考慮しないため耐荷力ではなく、示方書の照査は"
    "別途必要である。腹板の局部座屈は、要素が粗いと大きめの値となる。棒部材の単独の座屈は含まない。",
)
