"""What the analysis of straight, parallel concrete girders has no place for."""

from collections.abc import Sequence

import numpy as np
import shapely

from ...model.provenance import Note, Source
from ...model.text import Refusal, Text, metres
from ..scene import Scene, Y, merged
from .beams import Beam
from .bodies import Body
from .cuts import section
from .deck import FoundDeck
from .groups import SAMPLES
from .sections import Sections

_BESIDE = 300.0  # what is this near a girder's side is its own
_ASIDE = 30.0  # by which a web may leave its line


def refuse_bent(scene: Scene, bodies: Sequence[Body]) -> None:
    """A straight line that is traced through a curved or splayed girder leaves its web."""
    for number, body in enumerate(bodies, 1):
        rib, seeds = body.rib, list(body.rib.parts)
        rays = scene.pierce([rib.at(share) for share in np.linspace(0.02, 0.98, 9)], Y)
        webs = (next((run for run in merged(spans, 2.0) if run.holds(0.0)), None) for spans in rays)
        narrowed = any(web and min(-web.low, web.high) < rib.width / 2 - _ASIDE and abs(web.middle) > _ASIDE for web in webs)
        length, width, _ = scene.boxes[1][seeds].max(axis=0) - scene.boxes[0][seeds].min(axis=0)
        if narrowed or (not body.fused and length > rib.length + 2 * width + 500):
            raise Refusal(
                f"G{number} does not run straight along the bridge. Concrete girders can be checked only if they are straight and parallel.",
                f"G{number} が橋軸方向の直線ではありません。コンクリート桁は、直線で互いに平行な場合のみ照査できます。",
            )


def refuse_strays(
    scene: Scene, bodies: Sequence[Body], sections: Sequence[Sections], beams: Sequence[Beam], deck: FoundDeck
) -> None:
    """A girder that is not parallel to the others, or is much shorter, would else be left out in silence."""
    x = float(np.mean([body.rib.at(SAMPLES[0])[0] for body in bodies]))
    floor, (right, left) = max(body.soffit for body in bodies) + 50, deck.deck.edges
    height = (deck.surfaces.min() - floor) / 2
    bands = [(body.y - _half(own), body.y + _half(own)) for body, own in zip(bodies, sections, strict=True)]
    bands += [(bodies[b.bay + 1].y, bodies[b.bay].y) for b in beams if min(b.xs) - b.length < x < max(b.xs) + b.length]
    ours = shapely.union_all([shapely.box(a, -1e5, b, 1e5) for a, b in bands])
    for piece in shapely.get_parts(
        section(scene, x).intersection(shapely.box(right, floor, left, floor + height)).difference(ours)
    ):
        if piece.area > max(100 * height, 0.4 * piece.envelope.area) and piece.bounds[3] - piece.bounds[1] > 0.9 * height:
            where = metres(piece.centroid.x - (bodies[0].y + bodies[-1].y) / 2)
            raise Refusal(
                f"Something as deep as a girder lies under the deck at offset {where}, but does not run along with the concrete girders. "
                "Only parallel girders of like length can be checked. If it carries no load, list it in model.ignore.",
                f"床版の下の位置 {where} に主桁と同程度の高さの部材がありますが、コンクリート桁と並行していません。照査できるのは"
                "同程度の長さの平行な主桁のみです。荷重を負担しない部材なら model.ignore に指定してください。",
            )


def _half(sections: Sections) -> float:
    """Of the room that the lower part of a girder takes."""
    outlines = (outline for run in sections.runs for outline in (run.first, run.last))
    return _BESIDE + max(float(np.abs(own.array[own.array[:, 1] < 0.4 * own.bottom, 0]).max()) for own in outlines)


def joined_ends(scene: Scene, bodies: Sequence[Body]) -> list[Note]:
    """Concrete against a girder's end may be a back wall, the next span, or a joint that makes it continuous."""
    body = bodies[len(bodies) // 2]
    spans, (start, end) = scene.pierce(body.rib.ends[0] * (0, 1, 1), (1, 0, 0))[0], body.rib.ends[:, 0]
    if not any(span.holds(start - 10) or span.holds(end + 10) for span in spans):
        return []
    value = Text("it is taken to turn freely there, as a simple span", "単純桁として、桁端は自由に回転するものとした")
    return [
        Note(
            Text("A girder's end is cast against something", "桁端が他の部材に接している"), value, Source.ASSUMED, "model.ignore"
        )
    ]
