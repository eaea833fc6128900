"""A first guess at each column's role, from its heading and its cells. People can overrule it."""

from collections.abc import Mapping

from allocations.formats.names import KnownNames, fold
from allocations.formats.options import Kind
from allocations.formats.scale import Scale
from allocations.formats.tables.columns import Column
from allocations.formats.tables.guess_lists import guess_list_of_agents, guess_list_of_goods
from allocations.formats.tables.guess_values import guess_values
from allocations.formats.tables.headings import Role
from allocations.formats.tables.table import Table

_ROWS_SAMPLED = 2000
_TELLING = {role: role.value for role in Role if role is not Role.GRID} | {Role.CHOICE: "1st choice"}


def guess_roles(
    table: Table, kind: Kind, scale: Scale, goods: KnownNames, given: Mapping[int, Role] | None = None
) -> list[Role]:
    """Columns with a `given` role keep it, and the guesses for the others do not compete with them."""
    given = given or {}
    columns = [Column(heading, scale) for heading in table.headings]
    for row in table.rows[:_ROWS_SAMPLED]:
        for column, cell in zip(columns, row.cells, strict=False):
            if cell:
                column.cells.append(cell)
    for at, role in given.items():  # a heading that the guesses below will understand
        columns[at].heading = _TELLING.get(role, columns[at].heading)
    used = [
        column
        for at, column in enumerate(columns)
        if (column.heading or column.cells) and given.get(at) is not Role.IGNORE
    ]
    if kind is Kind.AGENTS:
        guess_list_of_agents(used)
    elif kind is Kind.GOODS:
        guess_list_of_goods(used)
    else:
        guess_values(used, goods)
    # A repeated heading shares its role, so that it is reported and not passed over.
    roles = {fold(column.heading): column.role for column in columns if column.role and column.heading}
    guessed = [column.role or roles.get(fold(column.heading)) or Role.IGNORE for column in columns]
    settled = set(given.values()) - {Role.GRID, Role.CHOICE}
    return [given.get(at, Role.IGNORE if role in settled else role) for at, role in enumerate(guessed)]
