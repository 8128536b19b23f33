"""Gives the bracing the forces of the shell model."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...model.basis import Basis
from .forces import Force, combinations
from .members import Bars, Beams

if TYPE_CHECKING:
    from ...model.shell import Actions, BracingForces


def _either_way(actions: "Actions", basis: Basis) -> Force:
    """In both senses, at the end where it is the larger."""
    left, right = (Force.analysed({key: values[end] for key, values in actions.items()}, (1, -1)) for end in (0, 1))
    larger = right.totals(combinations(basis)).max(axis=(0, 1)) > left.totals(combinations(basis)).max(axis=(0, 1))
    return Force(np.where(larger, right.parts, left.parts))


def beams(own: Beams, forces: "BracingForces", basis: Basis) -> Beams:
    """Those that are meshed come with only what the deck puts on them."""
    return replace(
        own,
        sagging=own.sagging + Force.analysed(forces.moment, (1, 1))[own.indices],
        hogging=own.hogging + Force.analysed(forces.moment, (-1, -1))[own.indices],
        shear=own.shear + _either_way(forces.shear, basis)[own.indices],
        axial=own.axial + _either_way(forces.axial, basis)[own.indices],
    )


def sway_bars(own: Bars, forces: "BracingForces") -> Bars:
    """A frame's two diagonals, or the halves of a chord, are a member's two sections."""
    roles, frames = own.origins
    actions = {key: values[roles, :, frames].T for key, values in forces.struts.items()}
    compression, tension = (Force.analysed(actions, (sign, sign)) for sign in (-1, 1))
    return replace(own, compression=own.compression + compression, tension=own.tension + tension)


def laterals(own: Bars, forces: "BracingForces") -> Bars:
    """One that is not in the mesh keeps the force that it has by hand."""
    compression, tension = (Force.analysed(forces.laterals, (sign, sign)) for sign in (-1, 1))
    idle = ~forces.laterals_meshed
    return replace(own, compression=own.compression * idle + compression, tension=own.tension * idle + tension, idle=idle)
