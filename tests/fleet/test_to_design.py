from seamargin.files.sheets.read import read_fleet
from seamargin.fleet.as_designs import design_from_ship


def design_of(tmp_path, summer_m, design_m):
    header = "Name,Type,Built,DWT,Lpp,Beam,Ts,Td,Speed,MCR (kW),NCR (kW),S.M."
    ship = f"Aurora,Bulk carrier,2009,81500,225,32.26,{summer_m},{design_m},14.3,10000,8500,0.2"
    (tmp_path / "fleet.csv").write_text(f"{header}\n{ship}\n{ship.replace(f',{summer_m},', ',14.4,')}")
    return design_from_ship(read_fleet(tmp_path / "fleet.csv"), 0)


def test_a_ship_brings_her_year_and_her_design_point(tmp_path):
    vessel = design_of(tmp_path, 14.4, 12.2)
    assert (vessel.year_built, vessel.draught_m, vessel.design_draught_m) == (2009, 14.4, 12.2)
    assert (vessel.service_load_pct, vessel.sea_margin_pct, vessel.assumed) == (85, 20, ())


def test_a_design_draught_above_the_summer_draught_is_left_behind(tmp_path):
    assert design_of(tmp_path, 14.4, 15).design_draught_m is None


def test_an_assumed_summer_draught_is_not_under_the_design_draught(tmp_path):
    vessel = design_of(tmp_path, "", 15)
    assert (vessel.draught_m, vessel.design_draught_m, vessel.assumed) == (15, 15, ("draught_m",))
