"""FE over grillage, against chapter 4 of the JSCE's 鋼橋の合理的な構造設計法に関する調査研究小委員会 報告書 (2015).

Its tables 4.4.1 and 4.4.3 (reactions), and 4.4.3 and 4.4.5 (bottom flanges), under dead load and the full live load. G1 is on the
loaded side, and outside the curve. The report gives no plates, so those here are chosen.
Run this file for the table of docs/validation.md.
"""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ketacheck.analysis.grillage.stages import analyse
from ketacheck.analysis.loads.dead import on_girders
from ketacheck.analysis.loads.live import impact
from ketacheck.model.trace import given
from support import bracing
from support.bridges import curved, load, section
from support.shell_bridges import two_stages

SPAN = 33_000.0
# The reactions at the first support and then at the second, and the stresses.
PUBLISHED = {
    (4, "straight"): ([0.97, 1.04, 1.06, 0.95] * 2, [180.1 / 186.3, 196.6 / 184.1, 187.9 / 175.9, 165.6 / 158.6]),
    (4, "R 300"): ([0.97, 1.04, 1.06, 0.94] * 2, [156.4 / 155.0, 164.0 / 158.9, 159.9 / 148.4, 139.5 / 130.9]),
    (4, "R 700"): (
        [0.96, 1.05, 1.07, 0.94, 0.96, 1.05, 1.06, 0.94],
        [165.7 / 170.2, 176.0 / 166.4, 171.2 / 158.4, 146.9 / 139.3],
    ),
    (4, "skew"): ([1.00, 1.04, 1.01, 0.96, 0.94, 1.06, 1.05, 0.98], [179.6 / 186.1, 192.7 / 186.8, 179.8 / 177.7, 165.3 / 157.8]),
    (2, "straight"): ([1.00, 1.00] * 2, [172.4 / 176.7, 158.2 / 157.5]),
    (2, "R 300"): ([1.01, 0.99] * 2, [161.7 / 159.9, 131.9 / 135.9]),
    (2, "R 700"): ([0.98, 1.03] * 2, [169.6 / 169.4, 153.6 / 150.3]),
    (2, "skew"): ([1.01, 0.99, 0.99, 1.01], [167.0 / 176.7, 153.5 / 157.5]),
}


def built(girders, plan):
    """Four girders have sway frames, a distributing beam and laterals. Two have cross beams alone."""
    common = {"panel": 5500, "skew": 70.0 if plan == "skew" else 90.0, "edges": (-4850, 4850), "carriageway": (-4250, 4250)}
    if girders == 4:
        plates, beam = section((310, 28), (1672, 9), (550, 26)), section((250, 13), (1280, 9), (250, 13))
        bridge = bracing.braced(
            (SPAN,), lateral_bays=(0, 2), offsets=(3825, 1275, -1275, -3825), plates=plates, thickness=220, **common
        )
    else:
        plates, beam = section((500, 28), (2272, 13), (700, 34)), section((300, 16), (1000, 12), (300, 16))
        bridge = bracing.braced((SPAN,), lateral_bays=(), offsets=(2750, -2750), plates=plates, thickness=300, **common)
    frames = [
        replace(bracing.beam(f.bay, f.stations, beam), name=f.name, inertia=beam.inertia)
        if f.kind == "beam" or girders == 2
        else f
        for f in bridge.cross_frames
    ]
    bridge = replace(bridge, cross_frames=tuple(frames))
    if plan.startswith("R"):
        bent = curved(bridge, -1000 * float(plan[2:]))
        scales = [girder.end / SPAN for girder in bent.girders]
        laterals = [
            bracing.lateral(bent, m.bay, tuple(np.multiply(m.stations, scales[m.bay : m.bay + 2]))) for m in bridge.laterals
        ]
        bridge = bracing.named(bent, bent.cross_frames, laterals)
    return bridge


def ratios(girders, plan, size=2000.0, laterals=True):
    bridge, basis = built(girders, plan), bracing.basis()
    bridge = bridge if laterals else replace(bridge, laterals=())
    dead = [load("before", 24.5e-6 * bridge.deck.thickness * 9700 + 22, (-4850, 4850)), load("after", 14.3, (-4250, 4250))]
    dead += [load("after", 5.3, (side, side)) for side in (-4550, 4550)]
    live = []
    for pressure, share in ((3.5e-3, 1.0), (10e-3, 10_000 / SPAN)):
        strips = [load("after", pressure / 2 * (1 + impact(SPAN)) * (4250 - edge), (edge, 4250)) for edge in (-4250, -1250)]
        for own in on_girders(bridge, strips):
            live.append(replace(own, force=own.force * share, start=own.end * (1 - share) / 2, end=own.end * (1 + share) / 2))
    grillage = analyse(bridge, basis, [*dead, *live]).girders
    mesh, stages, reactions = two_stages(bridge, basis, dead, size, holding="first-girder")
    usual, stresses = np.array([own.reactions["D1"] + own.reactions["D2"] for own in grillage]), []
    assert reactions.sum() == approx(usual.sum(), rel=1e-6)
    shells = sum(case.membrane[:, 0] for stage in stages for case in stage.cases)
    for index, (girder, own) in enumerate(zip(bridge.girders, grillage, strict=True)):
        middle = mesh.slices.nearest(index, girder.end / 2)
        moments = {key: given(key, own.moment[key]) for key in ("D1", "D2")}
        beam = sum(part.data for part in own.section.in_steel(moments, own.section.steel.bottom_thickness / 2).values())
        around = np.interp(mesh.slices.middles[index, middle - 1 : middle + 1], own.stations, beam)
        stresses.append(shells[mesh.girders[index].bottom[middle - 1 : middle + 1]].mean() / around.mean())
    return (reactions.reshape(usual.shape) / usual).T.ravel(), np.array(stresses)


PLANS = ["straight", "R 300", "R 700", "skew"]


@pytest.mark.parametrize("plan", PLANS)
def test_two_girders_have_the_published_ratios(plan):
    for ours, theirs in zip(ratios(2, plan), PUBLISHED[2, plan], strict=True):
        assert ours == approx(theirs, abs=0.055)


@pytest.mark.parametrize("plan", PLANS)
def test_four_girders_have_the_published_trends(plan):
    """Load moves from the outer bearings to the inner ones, and stress from G1 to G4. How much depends on the laterals."""
    reactions, stresses = ratios(4, plan)
    by_girder = reactions.reshape(2, 4).mean(axis=0)
    assert by_girder[1:3].mean() > 1 > by_girder[[0, 3]].mean()
    assert stresses[0] < 0.98 and stresses[3] > 1.03
    assert np.append(reactions, stresses) == approx(np.concatenate(PUBLISHED[4, plan]), abs=0.13)


def test_without_laterals_the_curved_bridge_sheds_less_to_its_inner_girder_than_published():
    assert ratios(4, "R 300", laterals=False)[1][3] < PUBLISHED[4, "R 300"][1][3] < ratios(4, "R 300")[1][3]


if __name__ == "__main__":
    for key, published in PUBLISHED.items():
        cells = (
            " ".join(f"{ratio:.2f}" for ratio in own) for pair in zip(ratios(*key, 400.0), published, strict=True) for own in pair
        )
        print(f"| {key[0]} | {key[1]} |", " | ".join(cells), "|")
