"""The report's words. The page's scripts take theirs from WORDS, and fill each {0} with a term."""

from ...model.text import Text
from .. import words
from ..members import colours

TITLE, SUMMARY = Text("Design Check Report", "照査報告書"), Text("Summary and assumptions", "総括と仮定条件")
FAILING, HIGHEST = (
    Text("Checks that fail", "NG の照査項目"),
    Text("Highest ratios (at most 1 passes)", "照査比の最大値（1 以下で OK）"),
)
VALUE, WHY = Text("Value", "値"), Text("Reason", "理由")
STANDINGS = Text(
    "The standing of a clause: corroborated, seen in a public worked example, design report or paper; recalled, from memory; "
    "uncertain, from memory with low confidence.",
    "条項の確度：「傍証あり」は公開された計算例・設計報告書・論文で確認したもの、「記憶による」は傍証のないもの、「不確か」は記憶の確度が低いものです。",
)
NEEDS_SCRIPT = Text(
    "This part is drawn by JavaScript. If it does not appear, open the file in a current browser with JavaScript on.",
    "この部分は JavaScript で描画します。表示されない場合は、JavaScript を有効にした最新のブラウザで開いてください。",
)
OVERLAY = Text(
    "Blue is what was analysed, with the deck in outline. Amber beyond the blue is in the model but is at most weighed, as gussets "
    "and studs are. Grey was neither checked nor weighed; an element that was used in part is amber throughout.",
    "青は解析に用いた部材です（床版は輪郭のみ）。青からはみ出す橙色は、ガセットやスタッドのようにモデルにはあるが部材形状としては扱っていない部分です。"
    "灰色は照査にも重量にも含めていません。一部でも使用した要素は全体を橙色で示します。",
)
NO_SOLIDS = Text(
    "The source was read as a 2D framing plan, so it has no solids to compare with. The members are drawn from its lines, its notes "
    "and the settings; the checked DXF shows them on the plan.",
    "2次元の骨組図として読み込んだため、比較する立体はありません。部材は図面の線・注記と設定から作成しています。図面との対応は照査済みの DXF で確認できます。",
)
UNREAD = Text(
    "What was skipped on reading is not drawn. The reader noted:",
    "読み込み時に除外したものは表示していません。読み込み時の記録：",
)

WORDS = {
    **{status.value: text for status, text in words.STATUS.items()},
    "tables": Text("Prestress and tables", "プレストレス・諸表"),
    "comparison": Text("Grillage against shell model", "格子解析との比較"),
    "contours": Text("Stresses and modes", "応力図・モード図"),
    "shellCase": Text("Case", "ケース"),
    "shellStress": Text("Stress", "応力度"),
    "shellPart": Text("Show", "表示"),
    "alongStress": Text("Along the member, at mid-plane", "部材軸方向（中央面）"),
    "misesStress": Text("Von Mises, on the worse face", "ミーゼス（表裏の大きい方）"),
    "shearStress": Text("Shear, at mid-plane", "せん断（中央面）"),
    "steelAlone": Text("Steel", "鋼部材"),
    "deckAlone": Text("Deck", "床版"),
    "deformed": Text("Deformed", "変形図"),
    "meshLines": Text("Mesh", "要素分割"),
    "peakStress": Text("Largest: {0}.", "最大：{0}。"),
    "magnified": Text("Displacements are drawn {0} times their size.", "変位の表示倍率は {0} 倍。"),
    "modeShape": Text(
        "A mode has no size. The colour is its displacement, with the largest component as 1.",
        "色はモードの変位（最大成分を 1 とする）。",
    ),
    "contourNote": Text(
        "Unfactored, at the centre of each shell, with tension positive. Click a shell to read it. The live load here is one placing, "
        "and not the envelope that was checked. Stresses at bearings and joints depend on the mesh, and are not checked.",
        "各要素の中心における特性値（引張を正）。要素をクリックすると値を表示します。活荷重は1ケースの載荷で、照査に用いた包絡値ではありません。"
        "支承部・接合部の局部応力は要素分割に依存し、照査していません。",
    ),
    "NO_CHECKS": colours.BANDS[colours.NO_CHECKS].label,
    # The sections
    "model": Text("Members by ratio", "部材の照査比"),
    "reading": Text("How the model was read", "モデルの認識結果"),
    "diagrams": Text("Ratios and forces", "照査比図・断面力図"),
    "influence": Text("Influence surface", "影響面と載荷位置"),
    "table": Text("All checks", "照査結果一覧"),
    # The views
    "oblique": Text("Above", "斜め上"),
    "below": Text("Below", "斜め下"),
    "plan": Text("Plan", "平面"),
    "side": Text("Side", "側面"),
    "end": Text("End", "断面"),
    "chosen": Text("Selected", "選択中"),
    "recognised": Text("Recognised members", "認識した部材"),
    "schematic": Text("Place only, size not known", "位置のみ（寸法は不明）"),
    "used": Text("Source elements used", "使用した元モデルの要素"),
    "ignored": Text("Ignored elements", "無視した要素"),
    "handling": Text(
        "Click a member for its checks. Drag to turn, and right-drag to move; after a click the wheel zooms.",
        "部材をクリックすると照査内容を表示します。ドラッグで回転、右ドラッグで移動、クリック後はホイールで拡大縮小します。",
    ),
    "noWebGL": Text(
        "This browser has no WebGL 2, so the 3D view cannot be drawn. The rest of the report does not need it.",
        "このブラウザでは WebGL 2 が使えないため、3D 表示はできません。報告書のその他の部分には影響しません。",
    ),
    # A member's checks, and the table
    "name": words.MEMBER,
    "kind": Text("Kind", "部材種別"),
    "check": words.CHECK,
    "clause": words.CLAUSE,
    "standing": Text("Standing", "確度"),
    "combination": Text("Combination", "組合せ"),
    "station": Text("Station, m", "位置 m"),
    "demand": Text("Demand", "応答値"),
    "limit": Text("Limit", "制限値"),
    "unit": Text("Unit", "単位"),
    "ratio": words.RATIO,
    "status": words.RESULT,
    "reason": WHY,
    "setting": words.SETTING,
    "steps": Text("Steps and inputs", "計算過程と入力値"),
    "section": Text("Section properties", "断面諸元"),
    "elements": Text("Source elements", "元モデルの要素"),
    "noChecks": Text("No check here speaks of this member.", "この部材を対象とする照査はありません。"),
    "all": Text("All", "すべて"),
    "search": Text("Search", "検索"),
    "rows": Text("Rows", "表示行数"),
    "governing": Text("Governing check of each member", "各部材の決定ケースのみ"),
    "previous": Text("Previous", "前へ"),
    "next": Text("Next", "次へ"),
    "shown": Text("Rows {0}–{1} of {2} ({3} in all)", "{2} 行中 {0}～{1} 行目（全 {3} 行）"),
    "tableNote": Text(
        "A row is a check's governing combination and station on one member. Click it for the formulas, and a heading to sort.",
        "各行は、その部材で照査比が最大となる組合せと位置を示します。行をクリックすると計算式を表示し、見出しをクリックすると並べ替えます。",
    ),
    # The diagrams
    "span": Text("Span", "径間"),
    "girder": Text("Girder", "主桁"),
    "highest": Text("Highest of all", "全照査の最大"),
    "highestNote": Text(
        "The highest ratio of strength, fatigue or deflection at each station. Rules on sizes and spacings are left out; choose one to see it.",
        "各位置の強度・疲労・たわみの照査比の最大値です。寸法・間隔の規定は含みません（項目を選ぶと表示します）。",
    ),
    "omittedOn": Text(
        "On {0}, some checks could not run and are missing from these lines.",
        "{0} には未照査の項目・区間があり、この図には含まれていません。",
    ),
    "forcesNote": Text(
        "Unfactored. D1 and D2 are dead load before and after the deck acts with the girders, and L is live load with impact. CR, SH, TF, SD "
        "and PS are creep, shrinkage, temperature difference, settlement and the secondary effect of prestress, shown where they act. "
        "Sagging and deflection are positive downward.",
        "荷重係数を乗じない値です。D1・D2 は合成（横組み）前・後の死荷重、L は活荷重（衝撃を含む）、CR・SH・TF・SD・PS はクリープ・乾燥収縮・温度差・"
        "支点沈下・プレストレスによる不静定力（作用する場合のみ表示）です。正の曲げモーメントとたわみは下向きに描いています。",
    ),
    "moment": Text("bending moment", "曲げモーメント"),
    "shear": Text("shear", "せん断力"),
    "torsion": Text("torque", "ねじりモーメント"),
    "deflection": Text("deflection", "たわみ"),
    "reaction": Text("reaction", "反力"),
    **{
        f"{key}Unit": Text.same(unit)
        for key, unit in (("moment", "kN·m"), ("shear", "kN"), ("torsion", "kN·m"), ("deflection", "mm"), ("reaction", "kN"))
    },
    # The influence surface
    "largest": Text("Largest live-load {0} of {1} at {2} m", "{1} の {2} m における活荷重{0}の最大値"),
    "least": Text("Least live-load {0} of {1} at {2} m", "{1} の {2} m における活荷重{0}の最小値"),
    "patch": Text("{0} kN/m², from station {1} to {2} m", "{0} kN/m²、位置 {1} ～ {2} m"),
    "spread": Text("{0} kN/m², along the whole bridge", "{0} kN/m²、全長"),
    "mainBand": Text("Main band", "主載荷幅"),
    "band": Text(
        "From offset {0} to {1} m; the rest of the carriageway takes half",
        "横断位置 {0} ～ {1} m。車道のその他の部分は 1/2 を載荷",
    ),
    "tLoad": Text("T load", "T 荷重"),
    "axles": Text(
        "{0} kN a wheel, at station {1} m; axles centred on offsets {2} m", "1輪 {0} kN、位置 {1} m、各組の中心の横断位置 {2} m"
    ),
    "footways": Text("Footways", "歩道"),
    "crowd": Text("{0} kN/m², without impact", "{0} kN/m²（衝撃なし）"),
    "impact": Text("Impact, by the span loaded", "衝撃係数（載荷する径間ごと）"),
    "noImpact": Text("Not included", "考慮しない"),
    "offset": Text("Offset, m (left is positive)", "横断位置 m（左が正）"),
    "adverse": Text("Adverse, loaded", "不利側（載荷）"),
    "relieving": Text("Relieving, not loaded", "有利側（載荷しない）"),
    "point": Text("Point checked", "着目点"),
    "lines": Text("Influence lines, with the load on each girder", "影響線（各主桁上に載荷）"),
    "surfaceNote": Text(
        "The effect of 1 kN on the deck, which is drawn straight and square. Distributed loads stand only on the adverse part. The "
        "check also takes the other force that this same load gives.",
        "床版上の 1 kN による応答です。平面形は直橋に展開して描いています。分布荷重は不利側の範囲にのみ載荷します。"
        "照査には、この載荷状態で同時に生じる断面力も用います。",
    ),
    "cropped": Text(
        "Spans where the surface stays under 2% of its peak are not drawn.", "縦距が最大値の 2% 未満の径間は図示していません。"
    ),
    "none": Text("no surface", "影響面なし"),
    "notRun": Text("This check could not run, so it has no influence surface.", "この項目は未照査のため、影響面はありません。"),
    "unloaded": Text(
        "This check has no influence surface: the combination that governs it has no live load.",
        "この照査は活荷重を含まない組合せで決まるため、影響面はありません。",
    ),
    "onRails": Text("Influence surfaces are drawn for road load only.", "影響面は道路橋の活荷重についてのみ表示します。"),
    "unplaced": Text(
        "No influence surface is drawn for this check. Surfaces are drawn where L or T load is placed for a girder's moment, shear, "
        "deflection or reaction; not for fatigue, the slab, the bracing, or rules on sizes and spacings.",
        "この照査の影響面は表示しません。表示するのは主桁の曲げモーメント・せん断力・たわみ・反力に対する L 荷重・T 荷重の載荷で、"
        "疲労、床版、横組、寸法・間隔の規定は対象外です。",
    ),
    "noRoom": Text(
        "This surface was left out to keep the file small. The file holds those of the highest ratios; choose a member that is worked harder.",
        "ファイルサイズを抑えるため、この影響面は省略しています。照査比の大きいものから収録しているので、照査比の大きい部材を選んでください。",
    ),
}
