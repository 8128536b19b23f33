"""The sparse Cholesky solver, against SciPy's LU."""

import numpy as np
import pytest
from pytest import approx
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ketacheck.analysis.fe.cholesky import Cholesky
from ketacheck.analysis.fe.dissection import Dissection
from ketacheck.analysis.fe.grid import Mechanism
from support.shells import grid, loaded, sheet


@pytest.mark.parametrize("seed", range(4))
def test_it_solves_any_graph_whatever_its_places(seed):
    random, count = np.random.default_rng(seed), 150
    places = random.integers(0, 1 + 6 * seed, (count, 3)).astype(float)  # with the first seed, no cut can be made
    near = (np.abs(places[:, None] - places).sum(axis=2) < 5) & (random.random((count, count)) < 0.2)
    graph = sparse.csr_array(1.0 * (near | near.T | np.eye(count, dtype=bool)))
    dissection = Dissection(graph, places)
    assert sorted(dissection.order) == list(range(count))
    dense = np.kron(graph.toarray()[np.ix_(dissection.order, dissection.order)], np.ones((6, 6))) * random.uniform(
        -1, 1, (900, 900)
    )
    dense = dense + dense.T + np.diag(np.abs(dense + dense.T).sum(axis=1) + 1)
    loads, wanted = random.standard_normal((900, 3)) * (random.random((900, 1)) < 0.01), random.random(count) < 0.05
    factor, exact = (
        Cholesky(sparse.bsr_array(dense, blocksize=(6, 6)), dissection.fronts),
        spsolve(sparse.csc_array(dense), loads),
    )
    assert factor.solve(loads.copy()) == approx(exact, abs=1e-12)
    assert factor.solve(loads.copy(), wanted)[np.repeat(wanted, 6)] == approx(exact[np.repeat(wanted, 6)], abs=1e-12)


def dome(s, t):
    return 3000 * s + 500 * t, 2000 * t, 300 * np.sin(3 * s) * t


def test_reciprocity_gives_what_a_load_on_each_node_gives():
    points, nodes, quads = grid(dome, 8, 6)
    structure = sheet(points, quads, 30.0, 2e5, 0.3, [(nodes[0], (0, 1, 2)), (nodes[-1], (2,))])
    layout, where = structure.layout, nodes[[2, 5, 7], [0, 3, 6]]
    cut = layout.resultants([np.array([80, 83, 84, 87])], [0.3, 0.1, 1], [0, 1, 0.2], [1000, 0, 50])
    results = sparse.csr_array(
        sparse.vstack([cut, layout.reactions(np.array([2, 22])), layout.deflections(where), layout.stresses(np.array([9]))])
    )
    direct = np.array([results @ loaded(structure, [node], [0, 0, -1]) for node in where]).T
    assert structure.influence(results, where) == approx(direct, rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("length", [1, 30])
def test_a_plate_that_can_turn_about_its_only_held_edge_is_a_mechanism(length):
    points, nodes, quads = grid(lambda s, t: (1000 * length * s, 1000 * t, 0), 30, 4)
    with pytest.raises(Mechanism):
        sheet(points, quads, 20.0, 2e5, 0.3, [(nodes[0], (0, 1, 2))])
