"""The shell model's mesh, stresses and mode shapes, for page/contours.js."""

import numpy as np

from ...model.shell import PARTS, Part, ShellEffects, surface_mises
from ...model.text import Language, Text
from ...model.trace import Array
from .packing import Data, Packing

_LEVELS = 32_000


def _quantised(values: Array, pack: Packing) -> Data:
    step = max(float(np.abs(values).max(initial=0.0)), 1e-12) / _LEVELS
    return {"step": step, "levels": pack.array((values / step).round(), "i2")}


def contour_data(shell: ShellEffects, language: Language, pack: Packing) -> Data:
    model, labels = shell.stages[0].model, shell.labels
    finished = next(number for number, stage in enumerate(shell.stages) if stage.key == "finished")
    wet = [case for stage in shell.stages[:finished] for case in stage.cases]
    later = [case for stage in shell.stages[finished:] for case in stage.cases]
    sums = [
        (
            Text("Dead load, and the L load on the longest span", "死荷重＋L荷重（最大支間）"),
            [*wet, *(c for c in later if c.key in ("D2", "L"))],
        ),
        (wet[0].title, wet),
        *((case.title, [case]) for case in later),
    ]
    cases = []
    for title, own in sums:
        membrane, bending, motions, tensions = (
            np.sum([getattr(case, name) for case in own], axis=0) for name in ("membrane", "bending", "motions", "tensions")
        )
        in_bars = tensions / model.sections[:, 0]
        stresses = (membrane[:, 0], in_bars), (surface_mises(membrane, bending), np.abs(in_bars)), (membrane[:, 2], 0 * in_bars)
        fields = [_quantised(np.concatenate(pair), pack) for pair in stresses]
        cases.append(
            {
                "title": title(language),
                "motions": _quantised(motions, pack),
                "stresses": fields,
                "bare": own is wet and len(wet) == 1,
            }
        )
    for n, mode in enumerate(shell.vibration, 1):
        title = Text(f"Vibration {n}: {mode.value:.2f} Hz", f"固有振動 {n} 次：{mode.value:.2f} Hz")
        cases.append({"title": title(language), "motions": _quantised(mode.shape, pack)})
    for n, mode in enumerate(shell.buckling, 1):
        title = Text(f"Buckling {n}: factor {mode.value:.2f}", f"座屈 {n} 次：倍率 {mode.value:.2f}")
        cases.append({"title": title(language), "motions": _quantised(mode.shape, pack), "bare": True})
    return {
        "points": pack.array(model.points / 1000),
        "quads": pack.array(model.quads, "u4"),
        "bars": pack.array(model.bars, "u4"),
        "members": pack.array(labels.members, "u4"),
        "parts": pack.array(labels.parts, "i2"),
        "names": labels.names,
        "partNames": [PARTS[part](language) for part in Part],
        "cases": cases,
    }
