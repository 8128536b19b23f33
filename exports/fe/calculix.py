"""An input file for CalculiX: one stage of the model, with a step for each of its load cases.

CalculiX turns shells into solids, and lets an equation speak of a node's rotation only where plates meet at an angle. So the deck
stands on stiff posts, and the other tied nodes follow their masters' translation and rotation with translations alone.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from ...model.fe import FeModel, Indices
from ...model.shell import Labels, Part, Stage
from ...model.trace import Array
from .common import element_sets, heading, loaded_cases, properties, ties

POST = 100.0, 2e8  # the side of a post, and its modulus


def calculix(stage: Stage, labels: Labels) -> bytes:
    model, tied = stage.model, ties(stage.model)
    on_deck = np.isin(tied, model.quads[labels.parts[: len(model.quads)] == Part.DECK])
    sets = (line for name, own in element_sets(model, labels).items() for line in _listed(f"*ELSET, ELSET={name}", own + 1))
    lines = [
        *(f"** {line}" for line in heading(stage)),
        "*NODE, NSET=NALL",
        *_points(model.used + 1, model.points[model.used]),
        *_shells(model),
        *_bars(model, tied[on_deck]),
        *_ties(model, tied[~on_deck]),
        *_springs(model, len(model.quads) + len(model.bars) + int(on_deck.sum())),
        *sets,
        *_steps(stage),
    ]
    return "\n".join([*lines, ""]).encode("ascii")


def _points(numbers: Indices, points: Array) -> list[str]:
    return [f"{n}, {x:.4f}, {y:.4f}, {z:.4f}" for n, (x, y, z) in zip(numbers.tolist(), points.tolist(), strict=True)]


def _joined(rows: Iterable[Iterable[object]]) -> Iterator[str]:
    return (", ".join(map(str, row)) for row in rows)


def _listed(card: str, numbers: Indices) -> Iterator[str]:
    yield card
    yield from _joined(numbers[at : at + 12].tolist() for at in range(0, len(numbers), 12))


def _shells(model: FeModel) -> Iterator[str]:
    for number, own in enumerate(properties(model), 1):
        first, second, poisson, shear, across = own.moduli
        yield f"*ELEMENT, TYPE=S4, ELSET=P{number}"
        yield from _joined((np.column_stack([own.shells, model.quads[own.shells]]) + 1).tolist())
        yield f"*MATERIAL, NAME=P{number}"
        if own.direction is None:
            yield f"*ELASTIC\n{first:.8g}, {poisson:.8g}"
        else:
            (x, y, _), constants = own.direction, (first, second, second, poisson, 0, 0, shear, across)
            yield f"*ELASTIC, TYPE=ENGINEERING CONSTANTS\n{', '.join(f'{value:.8g}' for value in constants)}\n{across:.8g}"
            yield f"*ORIENTATION, NAME=P{number}\n{x:.8f}, {y:.8f}, 0, {-y:.8f}, {x:.8f}, 0"
        oriented = "" if own.direction is None else f", ORIENTATION=P{number}"
        yield f"*SHELL SECTION, ELSET=P{number}, MATERIAL=P{number}{oriented}\n{own.thickness:g}"


def _bars(model: FeModel, posts: Indices) -> Iterator[str]:
    """A bar is a square of its own area. Its ends cannot contract, so with a Poisson's ratio it would be a third too stiff."""
    first = len(model.quads) + 1
    for number, (ends, section) in enumerate(zip(model.bars, model.sections, strict=True), first):
        area, _, _, modulus, _ = section
        level = np.cross([0.0, 0.0, 1.0], model.points[ends[1]] - model.points[ends[0]])
        across = level / np.linalg.norm(level) if level.any() else np.array([1.0, 0.0, 0.0])
        yield from _beams(f"B{number}", [(number, *ends + 1)], np.sqrt(area), across, modulus)
    if len(posts):
        rows = np.column_stack([first + len(model.bars) + np.arange(len(posts)), model.masters[posts] + 1, posts + 1])
        yield from _beams("POSTS", rows.tolist(), POST[0], np.array([1.0, 0.0, 0.0]), POST[1])


def _beams(name: str, rows: Iterable[Iterable[int]], side: float, across: Array, modulus: float) -> Iterator[str]:
    yield f"*ELEMENT, TYPE=B31, ELSET={name}"
    yield from _joined(rows)
    yield f"*MATERIAL, NAME={name}\n*ELASTIC\n{modulus:.8g}, 0"
    yield f"*BEAM SECTION, ELSET={name}, MATERIAL={name}, SECTION=RECT\n{side:.4f}, {side:.4f}"
    yield ", ".join(f"{value:.8f}" for value in across)


def _equation(terms: Iterable[tuple[int, int, float]]) -> Iterator[str]:
    kept = [f"{node + 1}, {axis + 1}, {weight:.10g}" for node, axis, weight in terms if abs(weight) > 1e-9]
    yield f"*EQUATION\n{len(kept)}"
    yield from _joined(kept[at : at + 4] for at in range(0, len(kept), 4))


def _ties(model: FeModel, nodes: Indices) -> Iterator[str]:
    for node, master in zip(nodes.tolist(), model.masters[nodes].tolist(), strict=True):
        for axis, turning in enumerate(np.cross(model.points[node] - model.points[master], np.eye(3)).tolist()):
            yield from _equation(
                [(node, axis, 1.0), (master, axis, -1.0), *((master, 3 + n, -arm) for n, arm in enumerate(turning))]
            )


def _springs(model: FeModel, elements: int) -> Iterator[str]:
    """Each acts on a node of its own, whose first translation is the motion that it holds."""
    for number, spring in enumerate(model.springs):
        node, name = len(model.points) + number, f"SPRING{number + 1}"
        yield "*NODE, NSET=BEARINGS"
        yield from _points(np.array([node + 1]), model.points[spring.nodes[-1:]])
        yield f"*ELEMENT, TYPE=SPRING1, ELSET={name}\n{elements + number + 1}, {node + 1}\n*SPRING, ELSET={name}\n1\n{spring.stiffness:.6e}"
        terms = ((spring.nodes.item(at), axis, -weight) for (at, axis), weight in np.ndenumerate(spring.weights))
        yield from _equation([(node, 0, 1.0), *terms])
    yield "*BOUNDARY\nBEARINGS, 2, 3"


def _steps(stage: Stage) -> Iterator[str]:
    for case in loaded_cases(stage):
        yield f"** {case.key}: {case.title.en}\n*STEP\n*STATIC\n*CLOAD, OP=NEW"
        nodes, axes = case.loads.nonzero()
        yield from (
            f"{n + 1}, {a + 1}, {f:.8g}"
            for n, a, f in zip(nodes.tolist(), axes.tolist(), case.loads[nodes, axes].tolist(), strict=True)
        )
        yield "*NODE FILE\nU\n*EL FILE\nS\n*END STEP"
