"""The library's ships against the engines of built ones."""

import pytest

from sample_ships import result_of
from seamargin.inputs.library import typical_vessels

# The median MCR of each ship's class by type, size and age, in the bundled fleets. One class has none.
# The feeder's is interpolated between its two groups of built ships, 12,930 and 25,020 kW.
PEERS_KW = (
    *(6840, 9480, 8100, 10_320, 9930, 12_950, 16_860),
    *(7570, 12_150, 13_000, 16_260, 25_480),
    *(8400, 21_250, 17_890, 32_700, 56_070, 58_000, None),
    *(5430, 13_560, 19_780),
)
PAIRS = [pair for pair in zip(typical_vessels(), PEERS_KW, strict=True) if pair[1]]


@pytest.mark.parametrize(("vessel", "peers_kw"), PAIRS, ids=[vessel.name for vessel, _ in PAIRS])
def test_the_sized_engine_is_within_12_pct_of_its_peers(vessel, peers_kw):
    assert vessel.power_kw is None
    assert result_of(vessel).particulars["power_kw"] == pytest.approx(peers_kw, rel=0.12)
