"""Assembles and factors a model of shells and bars once, for any number of loads and influence surfaces."""

import numpy as np
from scipy import sparse

from ...model.fe import FeModel, Indices
from ...model.trace import Array
from .bar import bar_stiffness
from .cholesky import Cholesky
from .dissection import Dissection
from .grid import EQUILIBRIUM_TOLERANCE, Mechanism
from .quad import Quads, rigid_arms
from .state import Layout

AT_ONCE = 500  # elements, so that the work stays in the processor's cache
MOST_NUMBERS = 12_000_000  # in one block of right-hand sides
SOFTEST = 1e-15  # the least energy of a motion, over what the diagonal alone would store


class Structure:
    """A load is laid out as a state is: the equivalent loads on each slot, each spring's settlement, and the loads on each node."""

    def __init__(self, model: FeModel, places: Array | None = None, like: "Structure | None" = None) -> None:
        """`places` guide the ordering. `like` is the same model with other moduli, whose work is reused. Raises `Mechanism`."""
        self.model, self.layout = model, Layout(model)
        self.quads: Array = np.zeros((len(model.quads), 24, 24)) if like is None else like.quads.copy()
        changed = np.ones(len(model.quads), dtype=bool) if like is None else (like.model.moduli != model.moduli).any(axis=1)
        self.quads[changed & ~model.present] = 0.0
        fresh = np.flatnonzero(changed & model.present)
        for own in np.array_split(fresh, len(fresh) // AT_ONCE + 1):
            corners, nodes = model.points[model.quads[own]], model.points[model.masters[model.quads[own]]]
            self.quads[own] = Quads(corners).stiffness(model.thickness[own], model.moduli[own], nodes)
        self._bars = bar_stiffness(model.points[model.bars], model.sections, model.points[model.masters[model.bars]])
        self._stiffness = np.array([spring.stiffness for spring in model.springs])

        if like is not None and (like.model.present == model.present).all():
            self._plan: _Plan = like._plan
        else:
            self._plan = _Plan(model, model.points if places is None else places)
        self.spread, self.unknowns = self._plan.spread, self._plan.spread.shape[1]
        self.matrix = self._plan.assemble(self.quads, self._bars, self._stiffness)
        try:
            self.factor = Cholesky(self.matrix, self._plan.fronts)
        except Mechanism as mechanism:
            raise Mechanism(int(self._plan.nodes[mechanism.node])) from None
        if like is None or self._plan is not like._plan:
            self._refuse_mechanism()

    def _refuse_mechanism(self) -> None:
        """Round-off can leave a mechanism's pivot positive. Inverse iteration finds the softest motion, which then stores no energy."""
        diagonal = self.matrix.diagonal()
        motion = np.random.default_rng(0).standard_normal(self.unknowns) / np.sqrt(diagonal)
        for _ in range(2):
            motion = self.factor.solve(diagonal * motion)
            motion /= np.sqrt(motion @ (diagonal * motion))
        if not motion @ (self.matrix @ motion) > SOFTEST:
            raise Mechanism(int(self._plan.nodes[(diagonal * motion**2).argmax() // 6]))

    def solve(self, load: Array) -> Array:
        """The state under a load. Every node is checked for equilibrium."""
        layout, plan = self.layout, self._plan
        on_slots, settled, on_nodes = np.split(load, [layout.springs, layout.nodes])
        if (np.abs(layout.motions(load)[plan.absent]).sum() + np.abs(layout.on_quads(load)[~self.model.present]).sum()) > 0:
            raise ArithmeticError("a load stands on a part that is not there")
        direct = self.spread.T @ on_nodes
        applied = plan.gather.T @ on_slots + direct
        motion = self.factor.solve(applied + plan.springs.T @ (self._stiffness * settled))
        forces = self.slot_forces(plan.gather @ motion) - on_slots
        held = self._stiffness * (settled - plan.springs @ motion)
        unbalanced = (plan.gather.T @ forces - plan.springs.T @ held - direct).reshape(-1, 6)
        arms = np.array([1.0, 1, 1, *[np.ptp(self.model.points, axis=0).max()] * 3])
        scale = np.abs(applied.reshape(-1, 6) / arms).sum() + 1e-6 * np.abs(self._stiffness * settled).sum()
        if not np.abs(unbalanced / arms).sum() <= 10 * EQUILIBRIUM_TOLERANCE * scale:
            raise ArithmeticError("the shell model's solution is not in equilibrium")
        return np.concatenate([forces, held, self.spread @ motion])

    def slot_forces(self, motions: Array) -> Array:
        of_quads, of_bars = np.split(motions, [24 * len(self.quads)])
        return np.concatenate(
            [(self.quads @ of_quads.reshape(-1, 24, 1)).ravel(), (self._bars @ of_bars.reshape(-1, 12, 1)).ravel()]
        )

    def influence(self, results: sparse.csr_array, nodes: Indices) -> Array:
        """Each result (a row) under a unit downward load on each of the nodes: by reciprocity, one right-hand side a result."""
        loads, lift = self._on_unknowns(results), self.spread[6 * nodes + 2]
        wanted = np.zeros(self.unknowns // 6, dtype=bool)
        wanted[lift.indices // 6] = True
        ordinates, step = np.zeros((results.shape[0], len(nodes))), int(np.clip(MOST_NUMBERS // self.unknowns, 16, 128))
        # Results that lie together reach the same few fronts.
        (live,) = np.diff(loads.indptr).nonzero()
        live = live[np.argsort(loads.indices[loads.indptr[live]])]
        for start in range(0, len(live), step):
            own = live[start : start + step]
            ordinates[own] = -(lift @ self.factor.solve(loads[own].T.toarray(order="C"), wanted)).T
        return ordinates

    def _on_unknowns(self, results: sparse.csr_array) -> sparse.csr_array:
        layout, plan, bars = self.layout, self._plan, 24 * len(self.quads)
        rows = results[:, layout.nodes :] @ self.spread
        rows -= results[:, layout.springs : layout.nodes] @ sparse.diags_array(self._stiffness) @ plan.springs
        for first, matrices in ((0, self.quads), (bars, self._bars)):
            size = matrices.shape[1]
            within = results.indices[(results.indices >= first) & (results.indices < first + size * len(matrices))]
            if len(touched := np.unique((within - first) // size)):
                columns, each = (first + size * touched[:, None] + np.arange(size)).ravel(), np.arange(len(touched) + 1)
                blocks = sparse.bsr_array((matrices[touched], each[:-1], each), shape=(len(columns),) * 2).tocsr()
                rows += results[:, columns] @ blocks @ plan.gather[columns]
        return sparse.csr_array(rows)


class _Plan:
    """The unknowns in their order of elimination, and where each element's stiffness goes."""

    def __init__(self, model: FeModel, places: Array) -> None:
        self._present, count = model.present, len(model.points)
        groups = [model.masters[own] for own in (model.quads[self._present], model.bars, *(s.nodes[None] for s in model.springs))]
        first = np.concatenate([np.repeat(own, own.shape[1], axis=1).ravel() for own in groups])
        second = np.concatenate([np.tile(own, own.shape[1]).ravel() for own in groups])
        nodes = np.unique(first)
        graph = sparse.csr_array((np.ones(len(first)), (np.searchsorted(nodes, first), np.searchsorted(nodes, second))))
        dissection = Dissection(graph, places[nodes])
        self.nodes, self.fronts = nodes[dissection.order], dissection.fronts
        number = np.full(count, -1)
        number[self.nodes] = np.arange(len(nodes))
        self.absent = number[model.masters] < 0
        self._pairs, self._pair_of = np.unique(number[first] * len(nodes) + number[second], return_inverse=True)

        ties = rigid_arms(np.eye(3), model.points - model.points[model.masters])
        self.spread = _blocks(ties, number[model.masters], len(nodes))  # gives the motion of every node
        slots = number[Layout(model).slot_nodes]
        columns = (6 * slots[:, None] + np.arange(6))[slots >= 0].ravel()
        pointers = np.append(0, np.repeat(slots >= 0, 6).cumsum())
        self.gather = sparse.csr_array((np.ones(len(columns)), columns, pointers), (6 * len(slots), 6 * len(nodes)))
        self._holds = [(spring.weights[:, None] @ ties[spring.nodes, :3])[:, 0] for spring in model.springs]
        rows = np.repeat(np.arange(len(model.springs)), [hold.size for hold in self._holds])
        held = 6 * number[model.masters[np.concatenate([spring.nodes for spring in model.springs])]][:, None] + np.arange(6)
        shape = len(model.springs), 6 * len(nodes)
        self.springs = sparse.csr_array((np.concatenate(self._holds).ravel(), (rows, held.ravel())), shape)

    def assemble(self, quads: Array, bars: Array, springs: Array) -> sparse.bsr_array:
        blocks, count, start = np.zeros((len(self._pairs), 6, 6)), len(self.nodes), 0
        shells = (quads[own] for own in np.array_split(np.flatnonzero(self._present), len(quads) // (8 * AT_ONCE) + 1))
        held = (stiffness * np.outer(hold, hold)[None] for stiffness, hold in zip(springs, self._holds, strict=True))
        for matrices in (each for group in (shells, [bars], held) for each in group):
            size = matrices.shape[1] // 6
            pieces = matrices.reshape(-1, size, 6, size, 6).transpose(0, 1, 3, 2, 4).reshape(-1, 36)
            pairs, which = np.unique(self._pair_of[start : start + len(pieces)], return_inverse=True)
            adding = sparse.csc_array((np.ones(len(which)), which, np.arange(len(which) + 1)), (len(pairs), len(which)))
            blocks[pairs] += (adding @ pieces).reshape(-1, 6, 6)
            start += len(pieces)
        rows, columns = np.divmod(self._pairs, count)
        return sparse.bsr_array((blocks, columns, np.searchsorted(rows, np.arange(count + 1))), shape=(6 * count,) * 2)


def _blocks(blocks: Array, columns: Indices, width: int) -> sparse.csr_array:
    """One block in each row of blocks, but for those whose column is -1."""
    there = columns >= 0
    shape = 6 * len(columns), 6 * width
    matrix = sparse.csr_array(sparse.bsr_array((blocks[there], columns[there], np.append(0, there.cumsum())), shape=shape))
    matrix.eliminate_zeros()
    return matrix
