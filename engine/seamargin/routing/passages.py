"""Canals, straits and capes."""

from collections.abc import Iterable

import numpy as np

from seamargin.bundled import table
from seamargin.inputs.errors import InputError
from seamargin.routing.sphere import arc_nm, crosses, vectors
from seamargin.routing.words import folded
from seamargin.units import Array, Mask

_TABLE = table("passages")["passages"]
_CANAL_REACH_NM = 70.0  # from the gate to beyond either end

PASSAGE_NAMES: dict[str, str] = {key: entry["name"] for key, entry in _TABLE.items()}
"""Of every passage that a route can report."""
PASSAGES = {key: name for key, name in PASSAGE_NAMES.items() if _TABLE[key]["kind"] == "closable"}
"""Those that can be closed."""
ALWAYS_CLOSED = frozenset(key for key, entry in _TABLE.items() if entry["kind"] == "closed")
CANALS_NM: dict[str, float] = {key: entry["canal_nm"] for key, entry in _TABLE.items() if "canal_nm" in entry}


def passage_key(text: str) -> str:
    """Of a passage that can be closed, from its key or its name."""
    for key, name in PASSAGES.items():
        if folded(text) in (folded(key), folded(name)):
            return key
    raise InputError(f'"{text[:40]}" is no passage that can be closed. Choose from {", ".join(PASSAGES)}.', "avoid")


def through(keys: Iterable[str], starts: Array, ends: Array) -> Mask:
    """Which arcs between unit vectors take any of the passages."""
    return np.any([crosses(starts, ends, vectors(_TABLE[key]["gate"])) for key in keys], axis=0)


def near_a_canal(points: Array) -> Mask:
    """Of unit vectors. There the lanes are meant to cross land."""
    gates = vectors([entry["gate"][0] for entry in _TABLE.values() if "canal_nm" in entry])
    return arc_nm(points[:, None], gates).min(axis=1) < _CANAL_REACH_NM


def passages_on(points: Array) -> tuple[str, ...]:
    """In the order in which a line of unit vectors first takes them."""
    taken = {key: through([key], points[:-1], points[1:]) for key in PASSAGE_NAMES}
    return tuple(sorted((key for key in taken if taken[key].any()), key=lambda key: int(taken[key].argmax())))
