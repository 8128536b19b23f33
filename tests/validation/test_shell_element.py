"""The shell element against MacNeal and Harder's "A proposed standard set of problems to test finite element accuracy",
Morley's "Skew Plates and Structures", and the closed forms of Timoshenko's "Theory of Elastic Stability"."""

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

from ketacheck.analysis.fe.eigen import buckling, frequencies
from ketacheck.analysis.fe.quad import Quads, plane_stress
from ketacheck.model.fe import isotropic
from support.shells import grid, loaded, shares, sheet

PATCH = np.array([(0, 0), (0.24, 0), (0.24, 0.12), (0, 0.12), (0.04, 0.02), (0.18, 0.03), (0.16, 0.08), (0.08, 0.08)])
PATCH_QUADS = np.array([(0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7), (4, 5, 6, 7)])


@pytest.mark.parametrize("field", ["membrane", "bending"])
def test_a_distorted_patch_holds_a_constant_stress_however_it_lies_in_space(field):
    x, y, zero = *PATCH.T, np.zeros(8)
    if field == "membrane":
        exact, stress = [x + y / 2, y + x / 2, zero, zero, zero, zero], (1333.33, 1333.33, 400)
    else:
        exact, stress = [zero, zero, (x * x + x * y + y * y) / 2, y + x / 2, -x - y / 2, zero], (-0.66667, -0.66667, -0.2)
    turn = Rotation.random(random_state=3).as_matrix()
    exact = (1e-3 * np.array(exact).T.reshape(8, 2, 3) @ turn.T).reshape(8, 6)
    corners = (np.column_stack([PATCH, zero]) @ turn.T)[PATCH_QUADS]
    quads, moduli, thickness = Quads(corners), np.tile(isotropic(1e6, 0.25), (5, 1)), np.full(5, 0.001)
    whole = np.zeros((48, 48))
    for nodes, matrix in zip(PATCH_QUADS, quads.stiffness(thickness, moduli, corners), strict=True):
        own = (6 * nodes[:, None] + np.arange(6)).ravel()
        whole[np.ix_(own, own)] += matrix
    inner = np.linalg.solve(whole[24:, 24:], -whole[24:, :24] @ exact[:4].ravel())
    assert inner == approx(exact[4:].ravel(), abs=1e-10)
    rows, part = (quads.membrane_stress(moduli), 0) if field == "membrane" else (quads.bending_stress(moduli, thickness), 3)
    found = np.einsum("esna,ena->es", rows, exact[PATCH_QUADS, part : part + 3])
    assert found[:, 0] + found[:, 1] == approx(2 * stress[0], rel=1e-4)
    assert np.hypot((found[:, 0] - found[:, 1]) / 2, found[:, 2]) == approx(abs(stress[2]), rel=1e-4)


def test_a_warped_element_has_six_rigid_motions_and_no_other_free_one():
    random = np.random.default_rng(1)
    corners = np.array([(0, 0, 0), (2, 0, 0), (2, 1, 0), (0, 1, 0)]) + random.uniform(-0.2, 0.2, (20, 4, 3))
    matrices = Quads(corners).stiffness(np.full(20, 0.1), np.tile(isotropic(1.0, 0.3), (20, 1)), corners)
    spin, shift = random.standard_normal((2, 3))
    rigid = np.concatenate([shift + np.cross(spin, corners), np.broadcast_to(spin, corners.shape)], axis=2)
    assert matrices @ rigid.reshape(20, 24, 1) == approx(0, abs=1e-12)
    assert (np.linalg.eigvalsh(matrices)[:, 6] > 1e-6).all()


def test_an_orthotropic_sheet_has_its_own_modulus_each_way():
    compliance = np.linalg.inv(plane_stress(np.array([[4e3, 3e4, 0.02, 1e4, 1e4]]))[0])
    assert (*1 / np.diag(compliance), compliance[0, 1]) == approx((4e3, 3e4, 1e4, -0.02 / 4e3))


def converges(errors, last):
    return abs(errors[-1]) < last and (np.diff(np.abs(errors)) < 0).all()


def test_the_scordelis_lo_roof_converges_to_0_3024():
    def sag(count):
        def roof(s, t):
            angle = np.radians(80 * t - 40)
            return 50 * s, 25 * np.sin(angle), 25 * np.cos(angle)

        points, nodes, quads = grid(roof, count, count)
        structure = sheet(points, quads, 0.25, 4.32e8, 0.0, [(nodes[[0, -1]], (1, 2)), (nodes[0, count // 2], (0,))])
        return -structure.layout.motions(loaded(structure, pressure=90))[nodes[count // 2, 0], 2]

    errors = [sag(count) / 0.3024 - 1 for count in (8, 16, 32)]
    assert abs(errors[0]) < 0.06 and abs(errors[1]) < 0.01 and abs(errors[2]) < 0.005, errors


@pytest.mark.parametrize(
    ("thickness", "axis", "tip"), [(0.32, 2, 5.424e-3), (0.32, 1, 1.754e-3), (0.05, 2, 1.390), (0.05, 1, 0.3431)]
)
def test_a_twisted_beam_converges_without_locking(thickness, axis, tip):
    """The thin one is from Simo, Fox and Rifai's "On a stress resultant geometrically exact shell model, Part II"."""

    def error(count):
        def twisted(s, t):
            return 12 * s, 1.1 * (t - 0.5) * np.cos(s * np.pi / 2), 1.1 * (t - 0.5) * np.sin(s * np.pi / 2)

        points, nodes, quads = grid(twisted, 6 * count, count)
        structure = sheet(points, quads, thickness, 29e6, 0.22, [], nodes[0])
        state = loaded(structure, nodes[-1], shares(count) * np.eye(3)[axis])
        return structure.layout.motions(state)[nodes[-1, count // 2], axis] / tip - 1

    errors = [error(2), error(8)]
    assert abs(errors[0]) < 0.03 and abs(errors[1]) < 0.005, errors


def test_morleys_skew_plate_converges():
    """At L/t = 100 the plate's own shear and its soft edges give 4.64 (Babuška and Scapolla), where thin-plate theory has 4.455."""

    def sag(count):
        points, nodes, quads = grid(lambda s, t: (100 * (s + t * np.sqrt(0.75)), 50 * t, 0), count, count)
        edge = np.union1d(nodes[[0, -1]], nodes[:, [0, -1]])
        structure = sheet(points, quads, 1.0, 1e5, 0.3, [(edge, (2,)), (nodes[0, 0], (0, 1)), (nodes[-1, 0], (1,))])
        return -structure.layout.motions(loaded(structure, pressure=1))[nodes[count // 2, count // 2], 2]

    errors = [sag(count) / 4.64 - 1 for count in (16, 32, 64)]
    # The obtuse corners are singular, so the error only halves with the mesh. Its limit is what that leaves.
    assert converges(errors, 0.025) and abs(2 * errors[2] - errors[1]) < 0.005, errors


def square_plate(count, length=1000.0):
    points, nodes, quads = grid(lambda s, t: (length * s, 1000 * t, 0), round(count * length / 1000), count)
    edge = np.union1d(nodes[[0, -1]], nodes[:, [0, -1]])
    return sheet(points, quads, 2.0, 2e5, 0.3, [(edge, (2,)), (nodes[0], (0,)), (nodes[0, 0], (1,))]), nodes


RIGIDITY = 2e5 * 2.0**3 / 12 / 0.91


@pytest.mark.parametrize("length", [1000.0, 2000.0])
def test_a_simply_supported_plate_buckles_at_k_4(length):
    def k(count):
        structure, nodes = square_plate(count, length)
        factors, _ = buckling(structure, loaded(structure, nodes[-1], shares(count) * [-1000, 0, 0]), 1)
        return factors[0] * 1000**2 / (np.pi**2 * RIGIDITY)

    errors = [k(count) / 4 - 1 for count in (6, 12, 24)]
    assert converges(errors, 0.003), errors


def test_a_plate_vibrates_as_navier_says():
    structure, _ = square_plate(24)
    masses = np.bincount(structure.model.quads.ravel()) * (1000 / 24) ** 2 / 4 * 2.0 * 7.85e-9
    exact = np.pi / 2 * np.array([2, 5, 5, 8]) / 1000**2 * np.sqrt(RIGIDITY / (2.0 * 7.85e-9))
    assert frequencies(structure, masses, 4)[0] == approx(exact, rel=0.007)
