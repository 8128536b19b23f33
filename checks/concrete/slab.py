"""The deck of concrete girders as a slab across them: reinforced, as on steel girders, or prestressed."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...analysis.loads.dead import SLAB
from ...model.basis import DeckLoad
from ...model.bridge import Bridge
from ...model.concrete import cast_segments
from ...model.provenance import RECALLED, Clause
from ...model.results import Check, GroupResult, Omission, Reading
from ...model.text import Text
from ...model.trace import given, maximum, named
from .. import slab as reinforced
from ..context import Context, stress
from ..slab_words import SLAB as SYMBOLS
from .context import no_tension

_NO_TENDONS = Text("the slab's tendons are not set", "床版の横締め PC鋼材が設定されていません")
_METHOD = (
    Text(
        "The span runs between the girders' centres, and a cantilever's root is the face of the web. The wheel's moments are an RC slab's, "
        "unfactored. The tendons are straight, and the concrete may take no tension.",
        "支間は主桁の中心間隔、片持部の固定端はウェブ前面とする。輪荷重による曲げモーメントは RC 床版と同じ式で、荷重係数は乗じない。"
        "横締め PC鋼材は直線配置とし、コンクリートに引張応力度を生じさせない。",
    ),
)
_WORDS = SYMBOLS | {"h": Text("Thickness; over a web, at the flange's root", "床版厚（ウェブ上はフランジの付け根）")}


def as_slab(reading: Reading) -> Reading:
    """The bridge as the slab's checks read it. A deck of flanges has their weight, and their thickening toward the webs as haunches."""
    bridge = reading.bridge
    if bridge.composite:
        return replace(reading, bridge=replace(bridge, composite=False))
    girders = []
    for girder in bridge.girders:
        segments = []
        for segment in cast_segments(girder):
            outline, plates = segment.outlines[0], segment.section
            levels = np.linspace(outline.web.high, 0.0, 50)
            root = -levels[(outline.widths(levels) > outline.web.width + 100).argmax()]
            haunch = float(np.clip(root - bridge.deck.thickness, 0.0, (plates.top.width - outline.web.width) / 6))  # at 1 in 3
            segments.append(
                replace(
                    segment, section=replace(plates, top=replace(plates.top, width=2 * outline.web.width)), haunch=round(haunch)
                )
            )
        girders.append(replace(girder, segments=tuple(segments)))
    own = DeckLoad(
        SLAB, "before", reading.basis["concrete_weight"] * 1e-6 * bridge.deck.thickness * bridge.deck.width, bridge.deck.edges
    )
    weighed = any(not isinstance(load, DeckLoad) for load in reading.loads)
    return replace(reading, bridge=replace(bridge, girders=tuple(girders)), loads=(*reading.loads, *[own] * weighed))


def slab_groups(reading: Reading) -> Iterator[GroupResult]:
    bridge, basis = reading.bridge, reading.basis
    if basis.slab.kind != "pc":
        yield from reinforced.slab_groups(reading)
        return
    for part in reinforced.slab_parts(bridge, basis, reading.loads):
        c = Context(part.key, basis, reinforced.unfactored(basis), len(part.strips))
        checks = (*_prestressed(c, bridge, part), *reinforced.distribution_checks(c, bridge, part))
        yield GroupResult(part.key, part.title, part.places(bridge), checks, _METHOD)


def _prestressed(c: Context, bridge: Bridge, part: reinforced.SlabPart) -> Iterator[Check]:
    assert c.basis.concrete
    tendons, forces, number = c.basis.concrete.slab_tendons, part.forces, "III 9.5"
    titles = Text("Slab: no tension", "床版 引張応力度が生じないこと"), Text("Slab: compression", "床版 曲げ圧縮応力度")
    if tendons is None:
        yield c.unchecked("slab_tension", titles[0], Clause(number, RECALLED), _NO_TENDONS, "concrete.slab_tendons")
        return
    depth = given("h", [bridge.deck.thickness + strip.haunch for strip in part.strips], "mm")
    force, modulus = given("Pe", tendons.area * tendons.stress / 1000, "kN/m"), named("Z", 1000 * depth**2 / 6, "mm³")
    toward = given("sgn", [-1.0 if strip.hogging else 1.0 for strip in part.strips])
    eccentric = stress("σe", 1000 * force * toward * (given("dp", tendons.depth, "mm") - depth / 2) / modulus)
    axial, beyond = stress("σce", force / depth), Omission(reinforced.TOO_LONG, "slab.kind", forces.beyond)
    bent, dead = stress("σM", forces.main * 1e6 / modulus), stress("σD", forces.dead * 1e6 / modulus)
    # The face that the wheel pulls; then the other, under dead load alone.
    for loads, prestress in ((bent, -axial - eccentric), (-dead, eccentric - axial)):
        check = no_tension(c, "slab_tension", titles[0], number, loads, prestress, ~forces.beyond)
        yield replace(check, omission=beyond, glossary=_WORDS)
    squeezed = stress("σc", axial + maximum(bent - eccentric, eccentric - dead))
    yield c.check(
        "slab_compression", titles[1], number, squeezed, c.basis.traced("cast_compression"), omission=beyond, glossary=_WORDS
    )
