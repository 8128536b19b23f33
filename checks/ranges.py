"""Says where a girder lies outside what the analysis can stand for. All but the span ratio are this program's own limits."""

from collections.abc import Iterator

import numpy as np

from ..model.continuity import FIXED_LENGTH, LEAST_SPAN_RATIO, span_ratio
from ..model.provenance import UNCERTAIN, Clause
from ..model.results import Check
from ..model.text import Text
from .context import Mask
from .girder_context import GirderContext

LEAST_SKEW, LARGEST_TURN, LARGEST_CHORD_TURN, STEEPEST_FLANGE = 45.0, 25.0, 6.0, 0.2  # the first three in degrees
LEAST_SKEW_IN_SHELLS = 30.0
RANGE = Clause("Range of the method", UNCERTAIN)


def range_checks(c: GirderContext) -> Iterator[Check]:
    def outside(key: str, en: str, ja: str, reason: Text, setting: str, where: Mask | None = None) -> Check:
        return c.unchecked(
            f"range_{key}", Text(f"Range of the method: {en}", f"適用範囲 {ja}"), RANGE, reason, setting, where=where
        )

    least = LEAST_SKEW_IN_SHELLS if c.effects.integrated else LEAST_SKEW
    if (skew := min(c.bridge.skews)) < least - 0.5:
        reason = Text(
            f"the skew of {skew:.0f}° is under {LEAST_SKEW:g}°, where the lever rule and a torsion-free grillage no longer hold",
            f"斜角 {skew:.0f}° が {LEAST_SKEW:g}° 未満で、1-0法とねじり剛性を無視した格子解析の適用範囲外です",
        )
        if c.effects.integrated:
            reason = Text(
                f"the skew of {skew:.0f}° is under {least:g}°, where the deck's shells and the cuts through them are too oblique",
                f"斜角 {skew:.0f}° が {least:g}° 未満で、床版のシェル要素と断面力の積分断面のゆがみが大きすぎます",
            )
        yield outside("skew", "skew", "斜角", reason, "girders.<name>.bearings_m")
    if not c.bridge.straight:
        holds = np.unique(
            [c.girder.supports[0], c.girder.supports[-1], *(at for at, f in c.bridge.frames_on(c.index) if f.distributes)]
        )
        in_span, in_panel = _turns(c, np.array(c.girder.supports)), _turns(c, holds)
        if (sharp := (in_span > LARGEST_TURN) | (in_panel > LARGEST_CHORD_TURN)).any():
            reason = Text(
                f"it turns by up to {in_span.max():.1f}° in a span and {in_panel.max():.1f}° between cross frames; past {LARGEST_TURN:g}° or "
                f"{LARGEST_CHORD_TURN:g}°, torsion and warping of the whole section matter, and the checks leave them out",
                f"中心角が1支間で最大 {in_span.max():.1f}°、横桁間で最大 {in_panel.max():.1f}° です。それぞれ {LARGEST_TURN:g}°、"
                f"{LARGEST_CHORD_TURN:g}° を超えると断面全体のねじりとそりを無視できませんが、照査に含めていません",
            )
            yield outside("curvature", "curvature", "曲率", reason, "cross_frames", sharp)
    if c.slope is not None and (steep := np.abs(c.slope.data) > STEEPEST_FLANGE).any():
        reason = Text(
            f"the bottom flange slopes by up to {np.abs(c.slope.data).max():.2f}, and past {STEEPEST_FLANGE:g} beam theory does not hold",
            f"下フランジの勾配が最大 {np.abs(c.slope.data).max():.2f} です。{STEEPEST_FLANGE:g} を超える範囲には梁理論を適用できません",
        )
        yield outside("flange_slope", "varying depth", "桁高変化", reason, "girders.<name>.segments", steep)
    ratio = span_ratio(c.girder.spans)
    if c.bridge.composite and c.basis.continuity.stiffness in FIXED_LENGTH and ratio < LEAST_SPAN_RATIO:
        reason = Text(
            f'adjacent spans are in the ratio {ratio:.2f}, and a cracked length of 0.15 L holds only from {LEAST_SPAN_RATIO:g}; use "iterated"',
            f'隣接支間の比が {ratio:.2f} です。0.15L のひび割れ範囲は {LEAST_SPAN_RATIO:g} 以上の場合に限られます。"iterated" を使ってください',
        )
        yield outside("span_ratio", "span ratio", "支間比", reason, "continuity.stiffness")


def _turns(c: GirderContext, marks: np.ndarray) -> np.ndarray:
    """At each station, in degrees: how far the girder turns between the marks on either side."""
    return np.degrees(c.girder.axis.turns(marks))[c.panels(marks)]
