"""Wind and earthquake on the shell model, and the share of them that the laterals take."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...model.shell import LateralShare, LoadCase
from ...model.trace import Array
from ..fe.structure import Structure
from ..plan import worst
from .staging import Staging

END = 0.1  # of a span


@dataclass(frozen=True)
class Across:
    sizes: dict[str, Array]  # of each result, by action
    cases: tuple[LoadCase, ...]
    shares: tuple[LateralShare, ...]


def across(staging: Staging, structure: Structure, results: sparse.csr_array, masses: Array) -> Across:
    """Wind loads the adverse spans from the worse side, and inertia all of them."""
    actions, loading = staging.basis.horizontal.whole, staging.loading
    sizes = {key: np.zeros(results.shape[0]) for key in actions}
    whole: dict[str, tuple[Array, Array]] = {}
    for key, side in (("WS", 1), ("WS", -1), ("WL", 1)):
        by_span, total, state = [], np.zeros(staging.layout.size), np.zeros(staging.layout.size)
        for load in loading.wind(key, side):
            own = structure.solve(load)
            by_span.append(results @ own)
            total, state = total + load, state + own
        sizes[key] = np.maximum(sizes[key], worst(np.array(by_span), key))
        if (key, side) == ("WS", 1) and actions[key]:
            whole[key] = total, state
    unit = loading.inertia(masses)
    state = structure.solve(unit)
    for key in ("EQ2", "EQ1"):
        sizes[key] = np.abs(results @ state) * actions[key]
    if key := next((key for key in ("EQ1", "EQ2") if actions[key]), ""):
        whole[key] = unit * actions[key], state * actions[key]
    cases = tuple(staging.case(key, structure.model, state, load) for key, (load, state) in whole.items())
    return Across(sizes, cases, tuple(share for case in cases for share in _shares(staging, case, whole[case.key][1])))


def _shares(staging: Staging, case: LoadCase, state: Array) -> Iterator[LateralShare]:
    """The force across the bridge in the laterals that cross each row, against the whole shear in plan there: by least squares."""
    mesh, bars = staging.mesh, staging.mesh.laterals[staging.mesh.laterals >= 0]
    if not len(bars):
        return
    slices, left = mesh.node_slices, mesh.girders[0].left
    forces = case.loads.copy()
    for spring, force in zip(mesh.model.springs, state[staging.layout.springs :], strict=False):
        forces[spring.nodes] += force * spring.weights
    before = np.array([np.bincount(slices, axis).cumsum() for axis in forces.T]).T
    shear, carried = (before * left).sum(axis=1)[:-1], np.zeros(len(left) - 1)
    for ends, tension in zip(mesh.model.bars[bars], case.tensions[bars], strict=True):
        first, last = sorted(ends, key=slices.__getitem__)
        along, rows = mesh.model.points[last] - mesh.model.points[first], slice(slices[first], slices[last])
        carried[rows] -= tension * (left[rows] @ along) / np.linalg.norm(along)
    places, lengths = (mesh.slices.spans[:-1] + mesh.slices.spans[1:]) / 2, np.diff(mesh.slices.spans)
    for span in range(len(staging.bridge.spans)):
        stretches = ((0, 1), (0, END), (1 - END, 1))
        weights = np.array([lengths * shear * ((places > span + low) & (places < span + high)) for low, high in stretches])
        mean, *ends = (weights @ carried / np.maximum(weights @ shear, 1e-9)).tolist()
        yield LateralShare(span, case.key, mean, max(ends))
