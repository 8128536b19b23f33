"""An input file for Nastran's SOL 101: one stage of the model, with a subcase for each of its load cases. Cards are large-field."""

from collections.abc import Iterator

import numpy as np

from ...model.fe import FeModel
from ...model.shell import Stage
from .common import heading, loaded_cases, properties, ties


def nastran(stage: Stage) -> bytes:
    model, cases = stage.model, list(enumerate(loaded_cases(stage), 1))
    lines = [
        *(f"$ {line}" for line in heading(stage)),
        "SOL 101",
        "CEND",
        "ECHO = NONE",
        "MPC = 1",
        "DISPLACEMENT = ALL",
        "STRESS = ALL",
    ]
    lines += [f"SUBCASE {number}\n  LABEL = {case.key}\n  LOAD = {number}" for number, case in cases]
    lines += ["BEGIN BULK", "PARAM   AUTOSPC YES", "PARAM   POST    -1", *_model(model)]
    for number, case in cases:
        nodes = np.flatnonzero(case.loads.any(axis=1))
        lines += [
            _card("FORCE", number, node + 1, 0, 1.0, *force)
            for node, force in zip(nodes.tolist(), case.loads[nodes].tolist(), strict=True)
        ]
    return "\n".join([*lines, "ENDDATA", ""]).encode("ascii")


def _card(name: str, *values: int | float | None) -> str:
    fields = [f"{value:16.8E}" if isinstance(value, float) else f"{'' if value is None else value:>16}" for value in values]
    lines = ["".join(fields[at : at + 4]) for at in range(0, len(fields), 4)]
    return f"{name + '*':8}" + "\n*       ".join(lines + [""] * (len(lines) % 2))


def _model(model: FeModel) -> Iterator[str]:
    for node, point in zip(model.used.tolist(), model.points[model.used].tolist(), strict=True):
        yield _card("GRID", node + 1, None, *point)
    shells = properties(model)
    for number, own in enumerate(shells, 1):
        first, second, poisson, shear, across = own.moduli.tolist()
        if own.direction is None:
            yield _card("MAT1", number, first, None, poisson)
        else:
            yield _card("MAT8", number, first, second, poisson, shear, across, across)
        yield _card("PSHELL", number, number, float(own.thickness), number, None, number)
        for shell, corners in zip(own.shells.tolist(), (model.quads[own.shells] + 1).tolist(), strict=True):
            yield _card("CQUAD4", shell + 1, number, *corners)

    element = len(model.quads)
    for number, (ends, section) in enumerate(zip(model.bars, model.sections.tolist(), strict=True), len(shells) + 1):
        (area, inertia, torsion, modulus, shear), element = section, element + 1
        upright = not (model.points[ends[1]] - model.points[ends[0]])[:2].any()
        yield _card("MAT1", number, modulus, shear)
        yield _card("PBAR", number, number, area, inertia, inertia, torsion)
        yield _card("CBAR", element, number, *(ends + 1).tolist(), float(upright), 0.0, float(not upright))
    for node in ties(model).tolist():
        yield _card("RBE2", element := element + 1, model.masters.item(node) + 1, 123456, node + 1)

    # Each spring acts on a node of its own, whose first translation is the motion that it holds.
    for node, spring in enumerate(model.springs, len(model.points) + 1):
        point, ground = model.points[spring.nodes[-1]].tolist(), node + len(model.springs)
        yield _card("GRID", node, None, *point, None, 23456)
        yield _card("GRID", ground, None, *point, None, 123456)
        yield _card("CELAS2", element := element + 1, float(spring.stiffness), node, 1, ground, 1)
        terms = [
            (spring.nodes.item(at) + 1, axis + 1, -float(w)) for (at, axis), w in np.ndenumerate(spring.weights) if abs(w) > 1e-9
        ]
        fields: list[int | float | None] = [1, node, 1, 1.0]
        for count, term in enumerate(terms):
            fields += [None, None] * (count % 2) + list(term)
        yield _card("MPC", *fields)
