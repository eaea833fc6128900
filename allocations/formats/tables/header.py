"""Finding the row of headings below titles, export details and group names."""

from dataclasses import dataclass

from allocations.formats.containers.sheet import Row
from allocations.formats.numbers import is_number
from allocations.formats.options import Kind
from allocations.formats.tables.headings import is_known, is_name_heading, names_agents, names_goods

_ROWS_SEARCHED = 25
_CELLS_JUDGED = 40


@dataclass(frozen=True)
class _Look:
    """What one row looks like."""

    filled: int
    start: int
    known: int
    named: bool
    has_data: bool

    @classmethod
    def of(cls, row: Row) -> "_Look":
        filled = [cell for cell in row.cells if cell]
        judged = [cell for cell in filled[:_CELLS_JUDGED] if not cell.endswith(":")]
        return cls(
            filled=len(filled),
            start=row.cells.index(filled[0]),
            known=sum(map(is_known, judged)),
            named=any(map(is_name_heading, judged)),
            has_data=any(is_number(cell) or "@" in cell for cell in judged),
        )

    def beats(self, above: "_Look", after_gap: bool) -> bool:
        """Whether this row is likelier to hold the headings than one above it."""
        wider = self.filled - above.filled
        if self.named and self.known > above.known:
            return wider > 0 or not self.has_data
        if above.known > 1 or (self.has_data and not self.named and self.start <= above.start):
            return False
        if self.start > above.start:  # a grid whose corner is empty
            return wider > 0 and above.filled <= 2 and not (above.named and self.has_data)
        return wider > 1 or (wider > 0 and above.filled <= 2 and (self.named or after_gap))


def find_header(rows: list[Row], kind: Kind) -> int:
    """The number of the row that holds the headings, or 0 if there is none."""
    looks = [_Look.of(row) for row in rows[:_ROWS_SEARCHED]]
    if kind is not Kind.VALUES and sum(look.filled > 1 for look in looks) * 2 < len(looks):
        named = (row.number for row, look in zip(rows[:5], looks, strict=False) if look.named)
        return next(named, 0)
    best = next((at for at, look in enumerate(looks) if look.filled > 1), 0)
    if best and _heads_one_column(looks[best - 1], looks[best], rows[best - 1], rows[best]):
        return rows[best - 1].number
    for at in range(best + 1, len(looks)):
        if looks[at].beats(looks[best], after_gap=rows[at].number > rows[at - 1].number + 1):
            best = at
        elif looks[at].has_data and looks[at].filled >= max(looks[best].filled, 3):
            break
    if kind is not Kind.VALUES and not looks[best].known:
        data_below = any(look.has_data for look in looks[best + 1 :])
        return rows[best].number if data_below and not looks[best].has_data else 0
    return rows[best].number


def _heads_one_column(above: _Look, below: _Look, row: Row, next_row: Row) -> bool:
    """A lone "Name" over names with commas in them, or a lone good over a grid of one column."""
    if below.known or next_row.number > row.number + 1:
        return False
    heading = row.cells[above.start]
    is_name = max(names_agents(heading), names_goods(heading)) == 3
    return (is_name and not below.has_data and below.start == above.start) or (
        below.has_data and below.filled == 2 and above.start == below.start + 1
    )
