"""The cross beams of concrete girders, and the bars, stirrups and transverse tendons that only the settings give."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ....model.bridge import Bridge, CrossFrame
from ....model.concrete import BeamSteel, Steel, Stirrups
from ....model.precast import at_end, beam_across
from ....model.provenance import Source
from ....model.rebar import BARS
from ....model.text import Refusal, Text, metres
from ..ledger import Ledger, NoEffect
from ..tables import concrete as keys
from .tendons import designated

EFFECTIVE = 0.5  # of σpu: what is taken to be left in a transverse tendon
_SAME_PLACE = 500.0
_BEAMS = {"end_beams": Text("End cross beams", "端横桁"), "inner_beams": Text("Intermediate cross beams", "中間横桁")}


def cross_beams(bridge: Bridge, table: keys.Concrete, ledger: Ledger) -> Sequence[CrossFrame]:
    frames = bridge.cross_frames if table.cross_beams is None else tuple(_set_beams(bridge, table.cross_beams))
    sizes = ", ".join(dict.fromkeys(f"{frame.width:g}×{frame.depth:g}" for frame in frames))
    value = Text(f"{len(frames)}, counted by bay: {sizes}", f"{len(frames)}（主桁間ごと）：{sizes}")
    value = value if frames else Text("none; the deck alone ties the girders", "なし（床版のみで主桁を連結）")
    source = Source.SET if table.cross_beams is not None else Source.MEASURED if frames else Source.ASSUMED
    ledger.note(Text("Cross beams", "横桁"), value, source, "concrete.cross_beams")
    return frames


def _set_beams(bridge: Bridge, rows: Sequence[keys.CrossBeam]) -> Iterator[CrossFrame]:
    """One that stands where the model has one takes its elements."""
    span, placed = bridge.spans[0], list[CrossFrame]()
    deepest = max(s.section.depth + s.haunch for girder in bridge.girders for s in girder.segments) + bridge.deck.thickness

    def near(frame: CrossFrame, others: Iterable[CrossFrame], gap: float) -> list[CrossFrame]:
        return [
            f
            for f in others
            if f.bay == frame.bay and max(abs(a - b) for a, b in zip(f.stations, frame.stations, strict=True)) < gap
        ]

    for number, row in enumerate(rows, 1):
        key, station = f"concrete.cross_beams[{number}]", row.station_m * 1000
        end = next((end for end in (0.0, span) if abs(station - end) < 100), None)
        like = CrossFrame(
            "", 0, (0.0, 0.0), 0.0, (), "beam", 0.0, concrete=True, depth=row.depth_mm, drop=0.0, width=row.width_mm
        )
        frames = list(
            beam_across(bridge, station if end is None else end, end is None if row.square is None else row.square, like)
        )
        if not frames or any(near(frame, placed, row.width_mm) for frame in frames):
            raise Refusal(
                f"{key} at {metres(station)} lies off the span of {metres(span)}, or on another. Stations run along the middle of the girder group.",
                f"{key} の位置 {metres(station)} が支間（{metres(span)}）の外か、他の横桁と重なっています。位置は主桁群の中心線上で指定してください。",
            )
        if not bridge.deck.thickness < row.depth_mm <= deepest + 50:
            raise Refusal(
                f"{key}.depth_mm runs from the deck's surface, and must lie between {bridge.deck.thickness:g} and {deepest:g} mm.",
                f"{key}.depth_mm は床版上面からの高さです。{bridge.deck.thickness:g}～{deepest:g} mm で指定してください。",
            )
        placed += frames
        yield from (
            replace(f, elements=tuple(e for old in near(f, bridge.cross_frames, _SAME_PLACE) for e in old.elements))
            for f in frames
        )


def with_stirrups(bridge: Bridge, table: keys.Concrete, ledger: Ledger) -> Bridge:
    """A later row wins."""
    girders = []
    for girder in bridge.girders:
        laid = []
        for row in table.stirrups:
            ends = [
                (girder.start if row.from_m is None else row.from_m * 1000, girder.end if row.to_m is None else row.to_m * 1000)
            ]
            if row.within_m:
                ends = [(girder.start, row.within_m * 1000), (girder.spans[0] - row.within_m * 1000, girder.end)]
            laid += [Stirrups(max(a, girder.start), min(b, girder.end), row.diameter_mm, row.pitch_mm) for a, b in ends]
        if stray := next((zone for zone in laid if zone.start >= zone.end), None):
            raise Refusal(
                f"A row of concrete.stirrups (D{stray.diameter} at {stray.pitch:g}) lies off {girder.name} ({metres(girder.start, girder.end)}). Correct it.",
                f"concrete.stirrups の行（D{stray.diameter} ctc {stray.pitch:g}）が {girder.name}"
                f"（{metres(girder.start, girder.end)}）の範囲外です。修正してください。",
            )
        zones: list[Stirrups] = []
        for start, end in pairwise(sorted({at for zone in laid for at in (zone.start, zone.end)})):
            if own := [zone for zone in laid if zone.start <= start and end <= zone.end]:
                goes_on = zones and replace(zones[-1], start=0.0) == replace(own[-1], start=0.0, end=start)
                zones.append(replace(own[-1], start=zones.pop().start if goes_on else start, end=end))
        girders.append(replace(girder, stirrups=tuple(zones)))
    if table.stirrups:
        listed = ", ".join(dict.fromkeys(f"D{row.diameter_mm}@{row.pitch_mm:g}" for row in table.stirrups))
        ledger.note(Text("Stirrups of the girders", "主桁のスターラップ"), listed, Source.SET, "concrete.stirrups")
    return replace(bridge, girders=tuple(girders))


def _within(key: str, depth: float, whole: float) -> float:
    if depth > whole - 10:
        raise Refusal(
            f"{key} has steel {depth:g} mm deep, outside the {whole:g} mm of concrete. depth_mm runs from the member's top to the steel's centre.",
            f"{key} の鋼材位置 {depth:g} mm がコンクリート（高さ {whole:g} mm）の外です。depth_mm は部材上縁から鋼材中心までの距離です。",
        )
    return depth


def _bars(key: str, rows: Sequence[keys.StraightBars], whole: float, what: Text, ledger: Ledger) -> tuple[Steel, ...]:
    if rows:
        ledger.note(what, ", ".join(f"{row.count}-D{row.diameter_mm} ({row.depth_mm:g} mm)" for row in rows), Source.SET, key)
    return tuple(Steel(row.count * BARS[row.diameter_mm][0], _within(key, row.depth_mm, whole)) for row in rows)


def girder_bars(bridge: Bridge, table: keys.Concrete, ledger: Ledger) -> tuple[Steel, ...]:
    depth = min(segment.section.depth for girder in bridge.girders for segment in girder.segments)
    return _bars("concrete.bars", table.bars, depth, Text("Bars along the girders", "主桁の軸方向鉄筋"), ledger)


def _stressed(key: str, row: keys.CrossTendons | keys.SlabTendons, whole: float, what: Text, ledger: Ledger) -> Steel:
    strand = designated(row.strand, f"{key}.strand")
    stress = row.effective_N_mm2 or EFFECTIVE * strand.tensile
    if stress > 0.65 * strand.tensile:
        raise Refusal(
            f"{key}.effective_N_mm2 is above 0.65σpu, {0.65 * strand.tensile:.0f} N/mm². Give the stress that is left after every loss.",
            f"{key}.effective_N_mm2 が 0.65σpu（{0.65 * strand.tensile:.0f} N/mm²）を超えています。すべての減少後の有効引張応力度を指定してください。",
        )
    count, amount = (
        (row.count, f"{row.count}-{strand.label}")
        if isinstance(row, keys.CrossTendons)
        else (1000 / row.pitch_mm, f"{strand.label}@{row.pitch_mm:g}")
    )
    source = Source.SET if row.effective_N_mm2 else Source.ASSUMED
    ledger.note(
        what,
        f"{amount} ({row.depth_mm:g} mm), σpe = {stress:g} N/mm²",
        source,
        key if row.effective_N_mm2 else f"{key}.effective_N_mm2",
    )
    return Steel(count * strand.area, _within(key, row.depth_mm, whole), strand, stress)


def beam_steel(bridge: Bridge, whole: keys.Concrete, kind: str, ledger: Ledger) -> BeamSteel:
    table, key, title = getattr(whole, kind), f"concrete.{kind}", _BEAMS[kind]
    if not (table.tendons or table.bars or table.stirrups):
        return BeamSteel()
    if not (depths := [f.depth or 0.0 for f in bridge.cross_frames if (at_end(bridge, f) is None) == (kind == "inner_beams")]):
        raise NoEffect(
            f"{key} has no effect, since the bridge has no {title.en.lower()}. Remove it, or set concrete.cross_beams.",
            f"{title.ja}がないため {key} は使われません。削除するか、concrete.cross_beams を設定してください。",
            key,
        )
    what = Text(f"{title.en}: tendons", f"{title.ja}の横締め PC鋼材")
    layers = [_stressed(f"{key}.tendons", row, min(depths), what, ledger) for row in table.tendons]
    layers += _bars(f"{key}.bars", table.bars, min(depths), Text(f"{title.en}: bars", f"{title.ja}の鉄筋"), ledger)
    if hoops := table.stirrups:
        what = Text(f"{title.en}: stirrups", f"{title.ja}のスターラップ")
        ledger.note(what, f"D{hoops.diameter_mm}@{hoops.pitch_mm:g}", Source.SET, f"{key}.stirrups")
    return BeamSteel(tuple(layers), hoops and Stirrups(0.0, 0.0, hoops.diameter_mm, hoops.pitch_mm))


def slab_tendons(bridge: Bridge, table: keys.Concrete, ledger: Ledger) -> Steel | None:
    what = Text("Slab: tendons", "床版の横締め PC鋼材")
    row = table.slab_tendons
    return _stressed("concrete.slab_tendons", row, bridge.deck.thickness, what, ledger) if row else None
