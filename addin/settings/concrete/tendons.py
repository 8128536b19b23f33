"""The girders' tendons: from the settings, or else from the model."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import ceil, sqrt

import numpy as np

from ....model.bridge import Bridge, Girder
from ....model.concrete import STRANDS, Strand, Tendon, blend, soffits, strand_in
from ....model.provenance import Source
from ....model.text import Refusal, Text, first_few, metres, unknown
from ....model.trace import Array
from ....recognition.concrete.tendons import Laid, lay
from ....recognition.source import Cable
from ..ledger import Ledger, NoEffect
from ..schema import Settings
from ..steel_grades import GradeRefusal
from ..tables import concrete as keys

JACKING, FRICTION, WOBBLE, SET_MM = 0.70, 0.30, 0.004, 8.0
LOWEST = 0.1  # of the depth: the height of an assumed parabola, midway
_WEAKEST = 1720.0, 1460.0  # σpu and σpy of a strand that only its area tells of
_ANCHORAGE = 500.0  # within this of its ends, a duct may break the surface
_OF_DUCTS = ("stressed_from", "friction_per_radian", "friction_per_metre", "set_mm", "duct_mm")
_TENDONS = Text("Tendons", "主ケーブル")
_TENSIONING = {
    "post": Text("post-tensioned and grouted", "ポストテンション（グラウトあり）"),
    "pre": Text("pretensioned", "プレテンション"),
}
_ENDS = {
    "both": Text("both ends", "両引き"),
    "start": Text("the start", "片引き（起点側）"),
    "end": Text("the end", "片引き（終点側）"),
}


def designated(text: str, key: str) -> Strand:
    if (strand := strand_in(unicodedata.normalize("NFKC", text))) is None:
        raise Refusal(
            f'{key} = "{text}" is unknown. Write the number of strands, S and their diameter, as "12S12.7". Diameters: {", ".join(STRANDS)}.',
            f'{key} = "{text}" は不明です。"12S12.7" のように、より線の本数・S・呼び径の順に指定してください。呼び径：{", ".join(STRANDS)}',
        )
    return strand


def settle_tendons(bridge: Bridge, cables: Callable[[], Sequence[Cable]], settings: Settings, ledger: Ledger) -> Bridge:
    table, stated = settings.prestress, list[Cable]()
    common = designated(table.strand, "prestress.strand") if table.strand else None
    if table.tendons is None:
        ledger.notes = [note for note in ledger.notes if note.setting != "prestress.tendons"]  # the reader passed them over
        laid, across = lay(bridge, cables())
        found = [[_from_model(girder, each, common) for each in own] for girder, own in zip(bridge.girders, laid, strict=True)]
        stated = [each.cable for own in laid for each in own]
        _note_model(stated, common, across, ledger)
    else:
        found = [list(_from_settings(girder, bridge, table.tendons, common)) for girder in bridge.girders]
        if any(not (row.parabola_mm or row.stations_m) for row in table.tendons):
            value = Text(
                f"a parabola, from the centroid at the girder's ends to {LOWEST:g} of the depth above the soffit",
                f"放物線（桁端で断面の図心、中央で下縁から桁高の {LOWEST:g} 倍）",
            )
            ledger.note(
                Text("Profile of the tendons", "主ケーブルの配置形状"), value, Source.ASSUMED, "prestress.tendons.parabola_mm"
            )
    if not any(found):
        _refuse_idle(settings)
        ledger.note(
            _TENDONS, Text("none, so only the forces are given", "なし（断面力のみ算出）"), Source.ASSUMED, "prestress.tendons"
        )
        return bridge
    source = Source.MEASURED if table.tendons is None else Source.SET
    ledger.by_girder(
        _TENDONS, "prestress.tendons", {g.name: (_listed(own), source) for g, own in zip(bridge.girders, found, strict=True)}
    )
    stressed = _Stressing(settings, [tendon for own in found for tendon in own], stated, ledger)
    girders = tuple(replace(girder, tendons=tuple(map(stressed, own))) for girder, own in zip(bridge.girders, found, strict=True))
    for girder in girders:
        _refuse_unsound(girder)
    return replace(bridge, girders=girders)


def _listed(tendons: Sequence[Tendon]) -> Text:
    counts = {t.strand.label: sum(other.count for other in tendons if other.strand == t.strand) for t in tendons}
    return Text.same(" + ".join(f"{count} × {label}" for label, count in counts.items())) if counts else Text("none", "なし")


def _refuse_idle(settings: Settings) -> None:
    idle = [f"prestress.{key}" for key in settings.prestress.model_dump(exclude_none=True) if key != "tendons"]
    for key in (*idle, *["relief.creep"] * settings.relief.creep, *["relief.second_stage"] * bool(settings.relief.second_stage)):
        raise NoEffect(
            f"{key} has no effect, since the girders have no tendons. Set prestress.tendons; [{{ count = 5 }}] is five on a parabola.",
            f"主ケーブルがないため {key} は使われません。prestress.tendons を設定してください（[{{ count = 5 }}] で放物線配置の5本）。",
            key,
        )


def _tendon(name: str, strand: Strand, rows: Array, count: int = 1, element: str = "") -> Tendon:
    """`rows` are the stations, the offsets and the levels."""
    stations, offsets, levels = map(tuple, (rows.round(2) + 0.0).tolist())
    return Tendon(name, stations, levels, offsets, strand, count, element=element)


def _no_strand(name: str) -> Refusal:
    return GradeRefusal(
        f'Nothing tells what steel tendon {name} is made of. Set prestress.strand, such as "12S12.7".',
        f'PC鋼材 {name} の種類が分かりません。prestress.strand に "12S12.7" のように指定してください。',
        {"prestress": {"strand": "12S12.7"}},
    )


def _from_model(girder: Girder, laid: Laid, common: Strand | None) -> Tendon:
    cable = laid.cable
    strand = common or strand_in(cable.words)
    if strand is None and cable.area:
        strand = Strand(f"{cable.area:.0f} mm²", cable.area, *_WEAKEST, min(sqrt(cable.area / 0.61), 15.2))
    if strand is None:
        raise _no_strand(f"{cable.name} ({girder.name})")
    return _tendon(cable.name, strand, laid.rows, element=cable.element)


def _note_model(cables: Sequence[Cable], common: Strand | None, across: int, ledger: Ledger) -> None:
    strands = [(cable, None if common else strand_in(cable.words)) for cable in cables]
    if not common and any(strand is None for _, strand in strands):
        value = Text(
            "σpu {:g} and σpy {:g} N/mm², the weakest strand's".format(*_WEAKEST),
            "σpu {:g}、σpy {:g} N/mm²（最も低強度のより線）".format(*_WEAKEST),
        )
        ledger.note(Text("Strength of the tendons", "PC鋼材の強度"), value, Source.ASSUMED, "prestress.strand")
    if odd := [
        f"{c.name} {c.area:.0f} mm²" for c, strand in strands if strand and c.area and abs(c.area / strand.area - 1) > 0.02
    ]:
        what = Text(
            "Tendons whose stated area gave way to their designation", "記載の断面積ではなく呼び名の断面積を用いた PC鋼材"
        )
        ledger.note(what, first_few(list(dict.fromkeys(odd))), Source.ASSUMED, "prestress.strand")
    if across:
        what = Text(
            "Tendons of the model that run along no girder, and are not used", "主桁に沿わないため使用しないモデルの PC鋼材"
        )
        ledger.note(what, str(across), Source.ASSUMED, "concrete.slab_tendons, concrete.end_beams, concrete.inner_beams")


def _from_settings(girder: Girder, bridge: Bridge, rows: Sequence[keys.Tendon], common: Strand | None) -> Iterator[Tendon]:
    names = [each.name for each in bridge.girders]
    for number, row in enumerate(rows, 1):
        key, name = f"prestress.tendons[{number}]", row.name or f"C{number}"
        for stray in set(row.girders or ()) - set(names):
            raise Refusal.of(unknown(f"{key}.girders: {stray}", stray, names))
        if girder.name not in (row.girders or names):
            continue
        if (strand := designated(row.strand, f"{key}.strand") if row.strand else common) is None:
            raise _no_strand(name)
        if row.stations_m and row.heights_mm:
            stations = 1000 * np.array(row.stations_m)
            levels = soffits(girder, stations) + row.heights_mm
        else:
            stations = np.linspace(girder.start, girder.end, 33)
            outlines, shares = blend(girder, stations[[0, 16, 32]])
            bottoms, centroids = (shares @ [(outline.bottom, outline.moments.centroid) for outline in outlines]).T
            first, middle, last = centroids[0], (1 - LOWEST) * bottoms[1], centroids[2]
            if row.parabola_mm:
                first, middle, last = bottoms + np.array(row.parabola_mm)[[0, 1, 0]]
            along = np.linspace(-1, 1, len(stations))
            levels = middle + along * (last - first) / 2 + along**2 * ((first + last) / 2 - middle)
        yield _tendon(name, strand, np.array([stations, 0 * stations + row.offset_mm, levels]), row.count)


class _Stressing:
    """Gives a tendon its duct and its stress. Where the model's tendons differ in a value, the worst holds for all."""

    def __init__(self, settings: Settings, tendons: Sequence[Tendon], stated: Sequence[Cable], ledger: Ledger) -> None:
        self._table, self._later = table, later = settings.prestress, settings.relief.second_stage
        self._stated = {cable.element: cable.jacking for cable in stated if cable.jacking}
        how = ledger.choose(
            Text("Tensioning", "緊張方式"), "prestress.tensioning", _TENSIONING.__getitem__, table.tensioning, "post"
        )
        self._ducts, names = how == "post", list(dict.fromkeys(tendon.name for tendon in tendons))
        for source in (Source.SET, Source.READ, Source.ASSUMED):
            if stresses := sorted({stress for stress, origin in map(self._jacking, tendons) if origin is source}):
                value = (
                    ", ".join(f"{stress:g}" for stress in stresses)
                    + " N/mm²"
                    + f" ({JACKING:.2f}σpu)" * (source is Source.ASSUMED)
                )
                ledger.note(Text("Stress at the jack", "緊張時の引張応力度"), value, source, "prestress.jacking_N_mm2")
        for stray in set(later) - set(names):
            raise Refusal.of(unknown(f"relief.second_stage: {stray}", stray, names))
        if later:
            ledger.note(
                Text("Tendons stressed after tying", "横組み後に緊張するケーブル"),
                ", ".join(later),
                Source.SET,
                "relief.second_stage",
            )
        if not self._ducts:
            for key in (
                *(f"prestress.{key}" for key in _OF_DUCTS if getattr(table, key) is not None),
                *["relief.second_stage"] * bool(later),
            ):
                raise NoEffect(
                    f"{key} has no effect on pretensioned strands. Remove it.",
                    f"プレテンションでは {key} は使われません。削除してください。",
                    key,
                )
            return

        def chosen(key: str, what: Text, unit: str, assumed: float, read: Sequence[float | None] = ()) -> float:
            found = max(filter(None, read)) if read and all(read) else None
            return ledger.choose(
                what, f"prestress.{key}", f"{{:g}}{unit}".format, getattr(table, key), assumed, found, Source.READ
            )

        self._ends = ledger.choose(
            Text("Stressed from", "緊張端"), "prestress.stressed_from", _ENDS.__getitem__, table.stressed_from, "both"
        )
        self._friction = (
            chosen(
                "friction_per_radian", Text("Friction μ", "摩擦係数 μ"), " /rad", FRICTION, [cable.friction for cable in stated]
            ),
            chosen("friction_per_metre", Text("Friction λ", "摩擦係数 λ"), " /m", WOBBLE) / 1000,
        )
        self._slip = chosen("set_mm", Text("Anchor set", "セット量"), " mm", SET_MM, [cable.slip for cable in stated])
        ducts = ", ".join(f"{duct:g}" for duct in sorted(set(map(self._duct, tendons))))
        ledger.note(
            Text("Diameter of the ducts", "シース径"),
            f"{ducts} mm",
            Source.SET if table.duct_mm else Source.ASSUMED,
            "prestress.duct_mm",
        )

    def _jacking(self, tendon: Tendon) -> tuple[float, Source]:
        if self._table.jacking_N_mm2:
            return self._table.jacking_N_mm2, Source.SET
        read = self._stated.get(tendon.element)
        return (read, Source.READ) if read else (round(JACKING * tendon.strand.tensile), Source.ASSUMED)

    def _duct(self, tendon: Tendon) -> float:
        return self._table.duct_mm or 5.0 * ceil(1.85 * sqrt(tendon.strand.area) / 5)

    def __call__(self, tendon: Tendon) -> Tendon:
        tendon = replace(tendon, jacking=self._jacking(tendon)[0], second_stage=tendon.name in self._later)
        if not self._ducts:
            return tendon
        return replace(tendon, duct=self._duct(tendon), stressed_from=self._ends, friction=self._friction, slip=self._slip)


def _refuse_unsound(girder: Girder) -> None:
    if girder.tendons and all(tendon.second_stage for tendon in girder.tendons):
        raise Refusal(
            f"relief.second_stage lists every tendon of {girder.name}, which must carry its own weight before it is tied. Leave some out.",
            f"relief.second_stage に {girder.name} の全ケーブルが指定されています。横組み前の自重を支えるケーブルを残してください。",
        )
    for tendon in girder.tendons:
        start, end = tendon.stations[0], tendon.stations[-1]
        stations = np.union1d(tendon.stations, np.arange(250 * ceil(start / 250), end, 250))
        outlines, shares = blend(girder, stations)
        y, z = (np.interp(stations, tendon.stations, own) for own in (tendon.offsets, tendon.levels))
        room = (shares.T * [outline.clearance(y, z) for outline in outlines]).sum(axis=0)
        room = np.minimum(
            room,
            np.where(
                (stations < girder.start - 1) | (stations > girder.end + 1),
                -np.abs(stations - np.clip(stations, girder.start, girder.end)),
                np.inf,
            ),
        )
        lack = (
            np.where(np.minimum(stations - start, end - stations) < _ANCHORAGE, 0.0, max(tendon.duct, tendon.strand.diameter) / 2)
            - room
        )
        if lack.max() > 1:
            worst, run = int(lack.argmax()), stations[lack > 1][[0, -1]]
            where, height = metres(stations[worst]), z[worst] - soffits(girder, stations)[worst]
            remedy = f"{tendon.element} in the model" if tendon.element else "prestress.tendons"
            raise Refusal(
                f"Tendon {tendon.name} of {girder.name} lies outside the concrete at station {where}, by {lack[worst]:.0f} mm with its duct: it is "
                f"{height:.0f} mm above the soffit and {y[worst]:.0f} mm to the left. It first leaves at {metres(run[0])}. Correct {remedy}.",
                f"{girder.name} の PC鋼材 {tendon.name} が位置 {where} でコンクリートの外に {lack[worst]:.0f} mm 出ています（シースを含む。下縁から "
                f"{height:.0f} mm、左へ {y[worst]:.0f} mm）。最初に外れる位置は {metres(run[0])} です。{tendon.element or remedy} を修正してください。",
            )
