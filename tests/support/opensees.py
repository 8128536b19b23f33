"""A plane grid as an OpenSeesPy frame. Shared with the benchmark."""

import numpy as np

# OpenSees cannot drop a twist that nothing resists, so a member with no torsional stiffness gets this share of its EI.
TRACE_OF_TORSION = 1e-13


def build(ops, grid):
    """Node and element tags count from 1. z is up, so a downward load is negative."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, (x, y) in enumerate(grid.points.tolist()):
        ops.node(node + 1, x, y, 0.0)
        ops.fix(node + 1, 1, 1, int(node in grid.supports and not grid.spring), 0, 0, 1)
    for number, node in enumerate(grid.supports.tolist() if grid.spring else (), len(grid.points) + len(grid.ends) + 1):
        ops.node(number, *grid.points[node].tolist(), 0.0)
        ops.fix(number, *[1] * 6)
        ops.uniaxialMaterial("Elastic", number, grid.spring)
        ops.element("zeroLength", number, number, node + 1, "-mat", number, "-dir", 3)
    ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
    for element, (a, b) in enumerate((grid.ends + 1).tolist()):
        bending, shear = float(grid.bending[element]), float(grid.shear[element])
        common = element + 1, a, b
        torsion = float(grid.torsion[element]) or TRACE_OF_TORSION * bending
        if np.isinf(shear):
            ops.element("elasticBeamColumn", *common, 1.0, 1.0, 1.0, torsion, bending, 1.0, 1)
        else:
            ops.element("ElasticTimoshenkoBeam", *common, 1.0, 1.0, 1.0, torsion, bending, 1.0, shear, shear, 1)
    ops.timeSeries("Constant", 1)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 0.0)
    ops.algorithm("Linear", "-factorOnce")
    ops.analysis("Static")


def end_actions(ops, count):
    """Force, moment and torque at both ends of each element, in ketacheck's senses."""
    local = np.array([ops.eleResponse(element + 1, "localForce") for element in range(count)])
    return local[:, [2, 4, 3, 8, 10, 9]] * [-1, 1, -1, -1, 1, -1]


def unit_load_responses(ops, grid, nodes):
    """The end actions under a unit load at each node in turn, on one factorisation."""
    responses = []
    for node in nodes:
        ops.pattern("Plain", 1, 1)
        ops.load(int(node) + 1, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0)
        ops.analyze(1)
        responses.append(end_actions(ops, len(grid.ends)).ravel())
        ops.remove("loadPattern", 1)
    return np.array(responses)
