"""What creep takes from the prestress, and what it does to a tied deck."""

from math import e

from ...model.provenance import CORROBORATED, HASHIDA
from ...model.trace import Value, clause, given, maximum, named


@clause("I 8.4", CORROBORATED)
def creep_and_shrinkage(
    symbol: str, n: Value, phi: Value, shrinkage: Value, sustained: Value, own: Value, stress: Value
) -> Value:
    """`sustained` and `own` are the concrete's compression at the tendons: in all, and from prestress. `shrinkage` is Ep·εs."""
    return named(symbol, (n * phi * sustained + shrinkage) / (1 + n * own / maximum(stress, 1.0) * (1 + phi / 2)), "N/mm²")


def crept_share(phi: Value) -> Value:
    """Of the way by which creep takes a structure's forces toward those that it would have if cast in one."""
    return named("kφ", 1 - given("e", e) ** -phi)


@clause(HASHIDA, CORROBORATED)
def creep_load(moment: Value, span: Value, phi: Value) -> Value:
    """On each girder of the tied deck, downward. `moment` is that at mid-span before tying, and mostly hogs."""
    return named("wφ", 8 * moment / span**2 * crept_share(phi), "kN/m")
