"""A sheet as it is read so far: what a preview shows, and reads again after each correction."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

from seamargin.caching import cached_property
from seamargin.files.sheets.build import build_fleet
from seamargin.files.sheets.compound import with_plain_columns
from seamargin.files.sheets.formats import grids_in
from seamargin.files.sheets.grid import Grid
from seamargin.files.sheets.header_rows import SEARCHED_ROWS
from seamargin.files.sheets.kinds import ship_kind
from seamargin.files.sheets.read import (
    NO_SHIPS,
    best_table,
    like_tables,
    naming,
    sheets_as_one,
    understand,
    understand_at,
)
from seamargin.files.sheets.understanding import Corrections, Place, Understanding
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Fleet, Problem
from seamargin.inputs.kinds import ShipType

_NO_TYPE = "The sheet does not give the type of {} ships. Choose one for them, or they get no benchmark."


@dataclass(frozen=True)
class ListedType:
    name: str
    ships: int
    key: str | None
    in_doubt: bool


@dataclass(frozen=True, eq=False)
class Draft:
    place: Place
    corrections: Corrections
    grid: Grid
    """With a ship to a row."""
    understanding: Understanding
    fleet: Fleet

    @property
    def has_ships(self) -> bool:
        return len(self.fleet) > 0 and any(values.dtype.kind == "f" for values in self.fleet.values.values())

    @cached_property
    def listed_types(self) -> list[ListedType]:
        """Those in doubt first, and then the commonest."""
        names = self.fleet.texts("listed_type").tolist()
        keys = dict(zip(names, self.fleet.texts("ship_type").tolist(), strict=True))
        listed = [
            ListedType(name, ships, keys[name], self._is_doubtful_type(name))
            for name, ships in Counter(filter(None, names)).most_common()
        ]
        return sorted(listed, key=lambda each: not each.in_doubt)

    @cached_property
    def questions(self) -> list[Problem]:
        """What was guessed, and only the user can settle."""
        if not self.has_ships:
            return [Problem(None, None, "No figures of ships were found. Set the header row, and each column's field.")]
        asked = [doubt for doubt in (*self.grid.doubts, *self.understanding.doubts) if doubt.row is None]
        for column in self.understanding.columns:
            asked += [Problem(None, column.header, doubt) for doubt in column.doubts]
        if names := [f'"{each.name[:40]}"' for each in self.listed_types if each.in_doubt]:
            more = f" and {len(names) - 3:,} more" if len(names) > 3 else ""
            asked.append(Problem(None, None, f"Which ship type is meant by {', '.join(names[:3])}{more}?"))
        typed = self.fleet.texts("listed_type").astype(bool) | self.fleet.texts("ship_type").astype(bool)
        if not typed.all():
            asked.append(Problem(None, None, _NO_TYPE.format(f"{(~typed).sum():,} of the" if typed.any() else "its")))
        return asked

    def _is_doubtful_type(self, name: str) -> bool:
        return name not in self.corrections.types and ((kind := ship_kind(name)) is None or kind.doubt is not None)


class SheetFile:
    """The cells of a file or of the clipboard, loaded once."""

    def __init__(self, content: bytes, source: str) -> None:
        self.source, self._content = source, content
        with naming(source):
            self.grids = self._grids()
        self._guess = best_table(self.grids)

    def guessed_place(self, sheet: int | None = None, ships_in_columns: bool | None = None) -> Place:
        """Where the reader finds the table; failing that, the first row with several cells."""
        found = self._guess if sheet is None else best_table([self.grids[sheet]], ships_in_columns)
        if found:
            return self._place_of(*found)
        for index, grid in enumerate(self.grids):
            if sheet in (None, index):
                grid = grid.transposed() if ships_in_columns else grid
                for row in range(min(grid.height, SEARCHED_ROWS)):
                    if sum(cell != "" for cell in grid.row(row)) > 1:
                        return Place(sheet=index, ships_in_columns=bool(ships_in_columns), header_row=row)
        with naming(self.source):
            raise InputError(NO_SHIPS)

    def draft(
        self, place: Place, corrections: Corrections, progress: Callable[[float], None] = lambda _: None
    ) -> Draft:
        with naming(self.source):
            grids = self._grids(corrections.encoding) if corrections.encoding else self.grids
            if place.sheet >= len(grids):
                raise InputError(NO_SHIPS)
            grid = grids[place.sheet]
            upright = grid.transposed() if place.ships_in_columns else grid
            if place.header_row >= upright.height:
                raise InputError("The sheet ends before that header row. Choose an earlier one.")
        understanding = self._understanding(upright, place, corrections)
        fleet = build_fleet(
            grid,
            understanding,
            source=self.source,
            ship_type=ShipType(corrections.ship_type) if corrections.ship_type else None,
            types=corrections.types,
            progress=progress,
        )
        return Draft(place, corrections, upright, understanding, fleet)

    def like_sheets(self, draft: Draft) -> list[str]:
        """The names of the other sheets that hold a table like this one."""
        return [
            grid.name or ""
            for grid, _ in like_tables(self._tables, draft.understanding)
            if grid.name != draft.grid.name
        ]

    def with_like_sheets(self, draft: Draft) -> Fleet:
        """Each under the same corrections."""
        alike = []
        for grid, found in like_tables(self._tables, draft.understanding):
            place = draft.place if grid.name == draft.grid.name else self._place_of(grid, found)
            upright = grid.transposed() if place.ships_in_columns else grid
            alike.append((grid, understand_at(upright, place, draft.corrections)))
        fallback = ShipType(draft.corrections.ship_type) if draft.corrections.ship_type else None
        return sheets_as_one(self._tables, alike, self.source, fallback, draft.corrections.types)

    @cached_property
    def _tables(self) -> list[tuple[Grid, Understanding]]:
        return [
            (grid, found) for grid in self.grids if len(self.grids) > 1 and grid.name and (found := understand(grid))
        ]

    def _grids(self, encoding: str | None = None) -> list[Grid]:
        return [with_plain_columns(grid) for grid in grids_in(self._content, encoding=encoding)]

    def _understanding(self, upright: Grid, place: Place, corrections: Corrections) -> Understanding:
        if not self._guess or self._place_of(*self._guess) != place:
            return understand_at(upright, place, corrections)
        guess = self._guess[1]
        if replace(corrections, ship_type=None, types={}) == Corrections():
            return guess
        understanding = understand_at(upright, place, corrections)
        # What the search saw outside this table still holds.
        outside = [doubt for doubt in guess.doubts if (doubt.row or 0) <= place.header_row]
        return replace(understanding, doubts=tuple(dict.fromkeys((*outside, *understanding.doubts))))

    def _place_of(self, grid: Grid, understanding: Understanding) -> Place:
        return Place(
            sheet=self.grids.index(grid),
            ships_in_columns=understanding.ships_in_columns,
            header_row=understanding.main_row,
        )
