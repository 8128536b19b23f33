"""The girders' tendons: from the settings, or else from the model."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import sqrt

import numpy as np

from ....model.bridge import Bridge, Girder
from ....model.concrete import STRANDS, Strand, Tendon, blend, soffits, strand_in
from ....model.provenance import Source
from ....model.text import Refusal, Text, first_few, unknown
from ....model.trace import Array
from ....recognition.concrete.tendons import Laid, lay
from ....recognition.source import Cable
from ..ledger import Ledger, NoEffect
from ..schema import Settings
from ..steel_grades import GradeRefusal
from ..tables import concrete as keys
from .soundness import refuse_unsound
from .stressing import Stressing

LOWEST = 0.1  # of the depth: the height of an assumed parabola, midway
_WEAKEST = 1720.0, 1460.0  # σpu and σpy of a strand that only its area tells of
_TENDONS = Text("Tendons", "主ケーブル")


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
    stressed = Stressing(settings, [tendon for own in found for tendon in own], stated, ledger)
    girders = tuple(replace(girder, tendons=tuple(map(stressed, own))) for girder, own in zip(bridge.girders, found, strict=True))
    for girder in girders:
        refuse_unsound(girder)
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
