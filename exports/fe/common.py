"""What both solvers' input files are made of. Nodes and elements keep the numbers that they have in the VTU file, plus one."""

import re
from dataclasses import dataclass

import numpy as np

from ...model.fe import FeModel, Indices
from ...model.shell import Labels, LoadCase, Part, Stage
from ...model.trace import Array
from ...model.version import NAME, VERSION


@dataclass(frozen=True)
class Property:
    """Shells of one thickness and material."""

    shells: Indices
    thickness: float
    moduli: Array
    direction: Array | None  # of the first axis, where the material is orthotropic


def properties(model: FeModel) -> list[Property]:
    (present,) = model.present.nonzero()
    moduli, corners = model.moduli[present], model.points[model.quads[present]]
    first, second, poisson, shear, across = moduli.T
    alike = np.isclose(first, second) & np.isclose(shear, across) & np.isclose(first, 2 * shear * (1 + poisson))
    along = (corners[:, 1] + corners[:, 2] - corners[:, 0] - corners[:, 3])[:, :2]
    heading = np.where(alike, 9.0, np.arctan2(along[:, 1], along[:, 0]).round(2))
    kinds, which = np.unique(np.column_stack([model.thickness[present].round(4), heading, moduli]), axis=0, return_inverse=True)
    return [
        Property(
            present[which == n], kind[0], kind[2:], None if kind[1] == 9 else np.array([np.cos(kind[1]), np.sin(kind[1]), 0.0])
        )
        for n, kind in enumerate(kinds)
    ]


def ties(model: FeModel) -> Indices:
    """The nodes that move with another."""
    used = model.used
    return used[model.masters[used] != used]


def loaded_cases(stage: Stage) -> list[LoadCase]:
    return [case for case in stage.cases if not case.strained and case.loads.any()]


def plain(words: str) -> str:
    """Safe as a name or a comment in either file."""
    return re.sub(r"[^A-Za-z0-9]+", "_", words)[:40]


def element_sets(model: FeModel, labels: Labels) -> dict[str, Indices]:
    """By member and part. Members whose names differ only in signs that a solver cannot read share a set."""
    (there,) = np.append(model.present, np.ones(len(model.bars), dtype=bool)).nonzero()
    codes = labels.members[there] * len(Part) + labels.parts[there]
    sets: dict[str, Indices] = {}
    for code in np.unique(codes).tolist():
        member, part = divmod(code, len(Part))
        name = "DECK" if part == Part.DECK else f"{plain(labels.names[member]).upper()}_{Part(part).name}"
        sets[name] = np.append(sets.get(name, there[:0]), there[codes == code])
    return sets


def heading(stage: Stage) -> list[str]:
    return [f"{NAME} {VERSION} shell model, stage: {stage.key}", "N and mm. x runs up-station, y to the left and z up."]
