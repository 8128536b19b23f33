"""Analyses precast concrete girders: each alone, and then tied together as a grillage that takes torsion."""
