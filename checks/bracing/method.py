"""The load paths in words, for the calculation book."""

from ...model.bracing import BracingDesign
from ...model.text import Text

_BEAMS = Text(
    "The steel section acts alone. The largest moment, shear and axial force are taken together, and the axial force with either "
    "sign. In compression, only as much of the web counts as would not buckle locally; that is this program's choice.",
    "鋼断面のみで抵抗する。曲げモーメント・せん断力・軸力はそれぞれの最大値を同時に作用させ、軸力は圧縮・引張の両方を考える。"
    "軸圧縮には局部座屈しない幅の腹板のみを有効とする（本プログラムの仮定）。",
)
_BARS = Text(
    "Buckling lengths run between working points. An angle or T is joined by one leg or by its flange; any other bar is taken as "
    "loaded on its centroid. Bars that distribute load or carry the deck, and the bracing of a curved bridge, are main members.",
    "有効座屈長は骨組長とする。山形鋼・T形鋼は片側の脚またはフランジで連結され、その他の断面は図心に軸力を受けるものとする。"
    "荷重を分配する部材、床版を支持する部材、および曲線桁の対傾構・横構は主要部材とする。",
)
WHOLE_FRAMES = Text(
    "The tables give each frame's forces as a beam's. The force from temperature difference needs the top chord's area, and is left out.",
    "断面力は等価な横桁として表に示す。温度差による軸力は上弦材の断面積が必要なため含まない。",
)
_ANALYSED = Text(
    "The forces are the shell model's, under every action; the settings' shares of the horizontal load and their lateral forces are "
    "not used. Ends are rigid and concentric, which draws more force than a gusseted angle would.",
    "断面力はすべての作用について FEM 解析による（設定の水平力の分担率と横構の軸力は用いない）。材端は偏心のない剛結合としており、"
    "ガセットで連結した山形鋼より大きめの軸力となる。",
)
_UNDER_DECK = Text(
    "The deck does not rest on the cross frames in that model. So for one that carries it, the deck, the wheels and the restraint of "
    "temperature difference are added by hand, as for a simple beam between two girders.",
    "FEM では床版を横桁・対傾構に結合していない。床版を支持するものには、主桁間の単純梁としての床版重量・輪荷重と、温度差の拘束力を加算する。",
)
IN_SHELLS = {
    "support_cross_beams": (_ANALYSED, _UNDER_DECK, _BEAMS),
    "cross_beams": (_ANALYSED, _BEAMS),
    "sway_frames": (_ANALYSED, _UNDER_DECK, _BARS),
    "laterals": (_ANALYSED, _BARS),
}


def _temperature(design: BracingDesign) -> Text:
    force = f"{design.temperature_restraint:g} × Es·αT·ΔT·A"
    return Text(
        f"The deck restrains the top flange or top chord against their temperature difference, with the force {force}.",
        f"床版との温度差は上フランジ・上弦材で拘束されるものとし、軸力を {force} とする。",
    )


def support_beams(design: BracingDesign, under_deck: bool) -> tuple[Text, ...]:
    across = Text(
        "The reaction of the bridge as a beam in plan, from wind and earthquake, is shared equally by the bays as an axial force.",
        "風荷重・地震の影響による水平反力（平面内の梁として算出）を、各主桁間の横桁が軸力として均等に分担する。",
    )
    portal = Text(
        "That force P also bends each beam as it passes through the height h of the girders and bearings: M = P·h/2 at both ends. "
        "This is this program's addition to the published method.",
        "水平力 P が主桁と支承の高さ h を伝わることによる材端モーメント M = P·h/2 も考慮する（公表の計算例に対する本プログラムの追加）。",
    )
    wheels = Text(
        "A beam under the deck is a simple beam between two girders. It carries T loads side by side with impact, its own weight, the "
        "deck beyond it, and a 45° triangle of the deck before it. The grillage's forces are added.",
        "床版を支持する横桁は主桁間の単純梁とし、並列するT荷重（衝撃を含む）、自重、桁端側の床版および45°の三角形範囲の床版を載荷する。"
        "これに格子解析の断面力を加える。",
    )
    return across, *[portal] * design.portal_action, *[wheels] * under_deck, _temperature(design), _BEAMS


def span_beams(design: BracingDesign, has_laterals: bool) -> tuple[Text, ...]:
    across = Text(
        "Moments and shears come from the grillage. The wind on the girders' depth and the inertia, over half the way to the next "
        "frame on each side, are shared equally by the bays as an axial force.",
        "曲げモーメントとせん断力は格子解析による。前後の横桁・対傾構までの各 1/2 の区間に作用する風荷重（桁高分）と慣性力を、"
        "各主桁間の横桁が軸力として均等に分担する。",
    )
    portal = Text(
        "With no laterals, the wind and inertia P on the girders' lower half reach the deck through the beams: M = P·h/2, with h the "
        "girders' depth. This is this program's addition to the published method.",
        "横構がないため、主桁の下半分に作用する風荷重・慣性力 P は横桁を介して床版に伝わるものとし、M = P·h/2（h は桁高）を考慮する"
        "（公表の計算例に対する本プログラムの追加）。",
    )
    return across, *[portal] * (design.portal_action and not has_laterals), _temperature(design), _BEAMS


def sway_frames(design: BracingDesign) -> tuple[Text, ...]:
    top, bottom = f"{design.top_chord_share:g}", f"{design.bottom_chord_share:g}"
    vertical = Text(
        "U is a top chord, L a bottom chord and D a diagonal. The chords take the frame's larger end moment, and the diagonals its shear. "
        "A frame that distributes no load takes no dead load, and its live load from a second grillage in which every frame acts.",
        "U は上弦材、L は下弦材、D は斜材。弦材は材端モーメントの大きい方を、斜材はせん断力を受け持つ。荷重を分配しない対傾構は"
        "死荷重を受けないものとし、活荷重による軸力はすべての対傾構を考慮した別の格子解析で求める。",
    )
    across = Text(
        f"Of the wind on the girders' depth and the inertia that fall to an intermediate frame, the top chord takes {top}, and the bottom "
        f"chord and the diagonals {bottom}. At a support, the chords and the diagonals each take the bay's whole share of the reaction.",
        f"中間対傾構に作用する風荷重（桁高分）と慣性力のうち、上弦材は {top}、下弦材と斜材は {bottom} を受け持つ。"
        "支点上では、その主桁間が分担する水平反力の全部を弦材・斜材がそれぞれ受け持つ。",
    )
    portal = Text(
        "At a support, those forces are raised by h/d in the diagonals and (1 + h/d)/2 in the chords, where h is the height of the "
        "girders and bearings and d the frame's depth. This is this program's addition to the published method.",
        "支点上では、主桁と支承の高さ h と対傾構の高さ d により、斜材の軸力を h/d 倍、弦材の軸力を (1 + h/d)/2 倍する"
        "（公表の計算例に対する本プログラムの追加）。",
    )
    return vertical, across, *[portal] * design.portal_action, _temperature(design), _BARS


def laterals(design: BracingDesign, deck_share: float) -> tuple[Text, ...]:
    wind, inertia = f"{design.lateral_wind_share:g}", f"{design.lateral_inertia_share:g}"
    across = Text(
        f"The trusses take {wind} of the wind on the girders' depth and {inertia} of the inertia, at the cross frames. Wind loads the "
        "worse sign of a panel's shear influence line, and inertia all of it. The unbroken trusses share the shear equally, and so do "
        "two diagonals side by side. N = w·A·sec θ/n, of either sign.",
        f"横構は風荷重（桁高分）の {wind} と慣性力の {inertia} を横桁・対傾構の位置で受ける。風荷重はせん断力影響線の不利な側に、"
        "慣性力は全長に載荷する。せん断力は連続する各列の横構と、同じ断面の2本の斜材が均等に分担する。N = w·A·sec θ/n（圧縮・引張とも）。",
    )
    rest = Text(
        f"The deck carries {deck_share:g} of each load, so the trusses take at least {1 - deck_share:g} of the whole of it, WL included.",
        f"床版の分担率が {deck_share:g} のため、横構は各荷重（WL を含む）の全体の少なくとも {1 - deck_share:g} を受け持つ。",
    )
    return across, *[rest] * (deck_share < 1), _BARS
