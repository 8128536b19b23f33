"""What recognition had to assume."""

from collections.abc import Iterator

import numpy as np

from ..model.bridge import Bridge
from ..model.provenance import Note, Source
from ..model.text import Text, metres
from .curves import kinks
from .layout import Layout


def left_out(count: int) -> Note:
    what = Text(
        "Elements that carry no load and are not weighed (substructure, clutter)",
        "荷重を負担せず、重量にも含めない要素（下部工・付属物）",
    )
    return Note(what, Text.same(str(count)), Source.ASSUMED, "loads.line")


def direction(bridge: Bridge) -> Note:
    x, y, _ = bridge.frame.axes[0]
    heading = f"{np.degrees(np.arctan2(y, x)).round(1) + 0.0:g}°"
    return Note(
        Text("Up-station direction; G1 is on the left", "橋軸の向き（左端が G1）"),
        Text(f"{heading} from the file's X axis", f"ファイルの X 軸から {heading}"),
        Source.ASSUMED,
        "model.reverse",
    )


def assumptions(bridge: Bridge, layout: Layout, fused: bool, widened: tuple[float, float]) -> list[Note]:
    """`widened` is how much the deck's right and left overhangs vary."""
    notes = [direction(bridge), *overhangs(widened), *_plan(bridge, layout)]
    if stringers := len(layout.stringers):
        what = Text("Stringers: weighed, but with no stiffness", "縦桁（重量のみ考慮し、剛性は無視）")
        notes.append(Note(what, Text.same(str(stringers)), Source.ASSUMED, "model.add_girders"))
    sizes = {plate.thickness for girder in bridge.girders for segment in girder.segments for plate in segment.section.plates}
    if odd := sorted(size for size in sizes if size % 1):
        what = Text("Plate thicknesses that are not whole mm", "整数でない板厚")
        listed = ", ".join(f"{size:g}" for size in odd)
        value = Text(
            f"{listed} mm, as measured; rounded coordinates can cause this",
            f"{listed} mm（計測値。座標の丸めが原因の場合がある）",
        )
        notes.append(Note(what, value, Source.ASSUMED, "girders.<name>.segments"))
    if fused:
        what = Text("Top flanges are one body with the deck", "上フランジが床版と一体の形状")
        value = Text(
            "each ends where the outline widens; confirm the thicknesses",
            "輪郭が広がる高さまでをフランジとした。板厚を確認すること",
        )
        notes.append(Note(what, value, Source.ASSUMED, "girders.<name>.segments"))
    return notes


def overhangs(widened: tuple[float, float]) -> Iterator[Note]:
    if any(widened):
        right, left = map(metres, widened)
        value = Text(
            f"by {left} on the left and {right} on the right; each is taken at its widest all along, with its kerb and traffic",
            f"左側で {left}、右側で {right} 変化する。全長で最大の張出し長とし、地覆と車道もそれに合わせた",
        )
        yield Note(Text("The deck's overhangs vary", "床版の張出し長の変化"), value, Source.ASSUMED, "deck.edges_m")


def _plan(bridge: Bridge, layout: Layout) -> Iterator[Note]:
    if (plan := layout.plan) is None:
        return
    if (change := float((-np.diff(plan.ys) - plan.narrowest).max(initial=0.0))) > 1:
        value = Text(
            f"by up to {metres(change)}; the deck and its loads are those of each bay at its widest",
            f"最大 {metres(change)} 変化する。床版と荷重は各主桁間の最大間隔で求めた",
        )
        yield Note(Text("The girder spacing varies", "主桁間隔の変化"), value, Source.ASSUMED, "deck.edges_m")
    if plan.has_chords:
        value = Text(
            "they stand for the curve through their joints, and the flanges take its lateral bending",
            "折れ点を通る曲線桁とみなし、フランジの付加応力度を考慮した",
        )
        yield Note(Text("Girders drawn as short straight chords", "短い直線をつないだ主桁"), value, Source.ASSUMED, "")
    if count := sum(frame.kind == "sway" and frame.inertia > 0 and frame.depth is None for frame in bridge.cross_frames):
        value = Text(
            f"{count}; the girders are not straight and need both, so a missing one is taken to be like the diagonals. "
            "These frames are not checked",
            f"{count} 箇所。直線でない主桁には上下の弦材が必要なため、斜材と同じ断面の弦材があるものとした。この対傾構は照査しない",
        )
        yield Note(Text("Sway frames that lack a chord", "弦材のない対傾構"), value, Source.ASSUMED, "cross_frames")
    shapes = []
    if bridge.radius:
        radius = f"{abs(bridge.radius) / 1000:g} m"
        shapes.append(Text(f"curved, least radius {radius}", f"曲線桁（最小半径 {radius}）"))
    if count := max(len(kinks(line)) for line in plan.axes):
        shapes.append(Text(f"{count} kink(s) in a girder", f"折れ桁（折れ点 {count} 箇所）"))
    if shapes:
        value = Text("; ".join(shape.en for shape in shapes), "、".join(shape.ja for shape in shapes))
        yield Note(Text("Plan of the girders", "主桁の平面形状"), value, Source.MEASURED, "")
    widths = (layout.scene.boxes[1] - layout.scene.boxes[0])[[part for girder in layout.girders for part in girder.parts], 1]
    if bridge.radius and widths.max() > 1500:
        error = f"{max(abs(girder.offset) for girder in bridge.girders) / abs(bridge.radius):.1%}"
        what = Text("Cross frames that are one body with curved girders", "曲線桁と一体の形状の横桁・対傾構")
        value = Text(f"their sizes along the bridge may be off by {error}", f"橋軸方向の寸法に最大 {error} の誤差がありうる")
        yield Note(what, value, Source.ASSUMED, "cross_frames")
