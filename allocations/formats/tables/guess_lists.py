"""Guessing the roles of the columns in a list of agents or of goods."""

from allocations.formats.names import fold
from allocations.formats.tables import headings as words
from allocations.formats.tables.columns import (
    OF_AGENTS,
    OF_GOODS,
    Column,
    assign_by_heading,
    best_of,
    name_agents,
)
from allocations.formats.tables.headings import Role

_COUNTS = (Role.CATEGORY_LIMIT, Role.COPIES, Role.LIMIT, Role.LOAD)


def guess_list_of_agents(columns: list[Column]) -> None:
    named = name_agents(columns) and any(column.heading for column in columns)
    if not named and (name := best_of(columns, lambda column: column.is_text + (column is columns[0]) / 2)):
        name.role = Role.AGENT
    assign_by_heading(columns, *OF_AGENTS)
    if not any(column.role is Role.LOAD for column in columns):
        load = best_of(columns, lambda column: column.suggested in _COUNTS or _is_bare_count(column))
        if load:
            load.role = Role.LOAD


def guess_list_of_goods(columns: list[Column]) -> None:
    def score(column: Column) -> float:
        heading = column.heading
        named = words.names_goods(heading) or words.is_plain_name(heading) * 3 or words.is_id(heading) * 1.5
        unclaimed = column.suggested is None or words.is_plain_name(heading)
        return named + unclaimed * (column.is_text / 4 + (column is columns[0]) / 3)

    if name := best_of(columns, score):
        name.role = Role.GOOD
        section = best_of(columns, lambda column: fold(column.heading) == "section")
        if section and name.repeats > 1:  # the sections of a course
            name.role, section.role = Role.GOOD_AND_CATEGORY, Role.GOOD
    assign_by_heading(columns, *OF_GOODS, Role.VALUE)
    if not any(column.heading for column in columns):
        for role, fits in ((Role.CATEGORY, lambda column: column.is_text), (Role.COPIES, _is_bare_count)):
            if found := best_of(columns, fits):
                found.role = role


def _is_bare_count(column: Column) -> bool:
    return not column.heading and all(text.isdecimal() and len(text) < 5 for text in column.texts)
