"""Words and summaries that the workbook, the drawing and the terminal share."""

from ..model.bridge import Bridge, Segment
from ..model.calculation import Calculation
from ..model.provenance import Clause, Note, Source, Standing
from ..model.results import Reading, Status
from ..model.text import Language, Text, metres

STATUS = {Status.OK: Text.same("OK"), Status.NG: Text.same("NG"), Status.NOT_CHECKED: Text("NOT CHECKED", "未照査")}
STANDING = {
    Standing.CORROBORATED: Text("corroborated", "傍証あり"),
    Standing.RECALLED: Text("recalled", "記憶による"),
    Standing.UNCERTAIN: Text("uncertain", "不確か"),
}
SOURCE = {
    Source.MEASURED: Text("measured", "計測"),
    Source.READ: Text("read", "読取"),
    Source.SET: Text("set", "設定"),
    Source.ASSUMED: Text("assumed", "仮定"),
}
CAUTION = Text(
    "The clauses were not verified against the printed code, and the 2025 edition is not covered.",
    "各規定は道路橋示方書の原本と照合していません。2025年（令和7年）版には対応していません。",
)
VERDICT = Text("Verdict on the superstructure", "上部構造の総合判定")
GIRDERS, MEMBER = Text("Main girders", "主桁"), Text("Member", "部材")
BRIDGE, TYPE, SPAN = Text("Bridge", "橋梁"), Text("Type", "形式"), Text("Span", "支間長")
CHANGED, STALE = Text("changed", "変更あり"), Text("RE-RUN", "要再計算")
ASSUMPTIONS = Text("Assumptions", "仮定した条件")
NOT_COVERED = Text("Not covered by any verdict here", "照査の対象外（判定に含まれない項目）")
NOT_CHECKED = Text("Could not be checked", "照査できなかった項目")
ON_DRAWING = Text("Position on the drawing", "図面上の位置")
CHECK, CLAUSE, RATIO = Text("Check", "照査項目"), Text("Clause", "条項"), Text("Ratio", "照査比")
RESULT, SETTING = Text("Verdict", "判定"), Text("Setting", "設定キー")
PLATES = (Text("Top flange", "上フランジ"), Text("Web", "腹板"), Text("Bottom flange", "下フランジ"))
FRAME_KINDS = {"beam": Text("cross beam", "横桁"), "sway": Text("sway frame", "対傾構")}


def cited(clause: Clause, language: Language) -> str:
    return f"{clause.number} ({STANDING[clause.standing](language)})"


def spans(first: int, last: int) -> Text:
    """Those between two supports, which count from 0."""
    return (
        Text(f"span {last}", f"第{last}径間")
        if last == first + 1
        else Text(f"spans {first + 1}-{last}", f"第{first + 1}～{last}径間")
    )


def plate_sizes(segment: Segment) -> tuple[str, str, str]:
    top, web, bottom = map(str, segment.section.plates)
    return top, f"{min(segment.web_heights):g}～{web}" if segment.web_heights else web, bottom


def defaults(calculation: Calculation) -> str:
    return ", ".join(f"{key}={calculation.inputs[key]}".removesuffix(".0") for key in calculation.assumed)


def bridge_type(bridge: Bridge) -> Text:
    count, continuous = len(bridge.girders), len(bridge.spans) > 1
    en, ja = (f"{len(bridge.spans)}-span continuous", f"{len(bridge.spans)}径間連続") if continuous else ("Simple", "単純")
    if bridge.concrete:
        deck = Text("under a slab cast in place", "合成桁") if bridge.composite else Text("whose flanges form the deck", "T桁")
        return Text(
            f"{en} span of {count} precast concrete girders, {deck.en}", f"プレキャストコンクリート{ja}{deck.ja} {count} 主桁"
        )
    if bridge.composite:
        return Text(f"{en} composite plate girder, unpropped; {count} girders", f"{ja}合成鈑桁（活荷重合成）{count} 主桁")
    return Text(f"{en} non-composite plate girder; {count} girders", f"{ja}非合成鈑桁 {count} 主桁")


def placement_notes(reading: Reading) -> list[Note]:
    return [note for note in reading.notes if note.setting.startswith("drawing.")]


def outline(reading: Reading) -> list[tuple[Text, Text]]:
    """The bridge in a few lines."""
    bridge, deck, basis = reading.bridge, reading.bridge.deck, reading.basis
    live = (
        Text("railway load", "列車荷重")
        if basis.traffic == "railway"
        else Text(f"{basis.live_load} live load", f"{basis.live_load}活荷重")
    )
    return [
        (Text("Model", "モデル"), Text.same(reading.model_name)),
        (TYPE, bridge_type(bridge)),
        (SPAN, Text.same(metres(*bridge.spans))),
        *([(Text("Radius", "曲線半径"), Text.same(f"{abs(bridge.radius) / 1000:.1f} m"))] if bridge.radius else []),
        (Text("Skew", "斜角"), Text.same(", ".join(f"{skew:.1f}°" for skew in bridge.skews))),
        (Text("Girder offsets", "主桁位置"), Text.same(metres(*(girder.offset for girder in bridge.girders)))),
        (Text("Deck", "床版"), Text.same(f"{metres(deck.width)} × {deck.thickness:g} mm")),
        *[(Text("Steel in the model", "モデルの鋼材質量"), Text.same(f"{reading.steel_tonnes:.1f} t"))] * (not bridge.concrete),
        (Text("Code", "適用基準"), Text(f"{basis.title.en}; {live.en}", f"{basis.title.ja}　{live.ja}")),
    ]
