"""The FILE argument and the options that `convert` and `solve` share."""

import functools
import inspect
import sys
from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from allocations.engine import InputError, Instance
from allocations.engine.limits import MAX_FILE_BYTES
from allocations.formats.options import DecimalMark, File, Options
from allocations.formats.problems import FileError
from allocations.formats.reading import Additions, read_instance


class Leftovers(StrEnum):
    ALLOW = "allow"
    FORBID = "forbid"


def read_file(path: Path) -> File:
    """A file's bytes and name. `-` is standard input. Reading stops just past the size limit."""
    if str(path) == "-":
        return File(sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
    try:
        with path.open("rb") as stream:
            return File(stream.read(MAX_FILE_BYTES + 1), path.name)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def _option(help_: str, metavar: str, panel: str = "What the file leaves open", **more: Any) -> Any:
    return typer.Option(help=help_, metavar=metavar, rich_help_panel=panel, show_default=False, **more)


_READING = "If a table is misunderstood"


def load_instance(
    file: Annotated[Path, typer.Argument(help="An instance, a table of values or a PrefLib file.")],
    goods: Annotated[Path | None, _option("A list of goods: categories, copies, limits.", "FILE")] = None,
    agents: Annotated[Path | None, _option("A list of agents: loads, exclusions.", "FILE")] = None,
    scale: Annotated[str, _option("Like yes=4,maybe=2,conflict=excluded, or 4,2,1 for ranks.", "S")] = "",
    copies: Annotated[int | None, _option("Copies of each good that states none.", "N", min=1)] = None,
    max_goods: Annotated[int | None, _option("Most goods for an agent with no load.", "N", min=0)] = None,
    category_limit: Annotated[
        int | None, _option("Limit of each innermost category that states none.", "N", min=0)
    ] = None,
    leftovers: Annotated[
        Leftovers | None, _option("Whether copies may stay unplaced.", "allow|forbid")
    ] = None,
    column: Annotated[
        list[str] | None, _option("A column's role, like Notes=ignore or B=agent.", "COLUMN=ROLE", _READING)
    ] = None,
    sheet: Annotated[str, _option("The sheet of a workbook to read.", "NAME", _READING)] = "",
    header_row: Annotated[
        int | None, _option("The row of headings; 0 for none.", "N", _READING, min=0)
    ] = None,
    encoding: Annotated[str, _option("A text file's encoding, like cp1250.", "NAME", _READING)] = "",
    decimal: Annotated[DecimalMark | None, _option("The decimal mark.", "point|comma", _READING)] = None,
    allow_repeats: Annotated[
        bool,
        typer.Option("--allow-repeats", help="Of repeated rows, keep the last.", rich_help_panel=_READING),
    ] = False,
) -> Instance:
    """Read an instance, and say on standard error how the files were understood."""
    options = Options(
        scale=scale,
        encoding=encoding,
        decimal=decimal or "",
        sheet=sheet,
        header_row=header_row,
        columns={name: role for name, _, role in (each.rpartition("=") for each in column or ())},
        allow_repeats=allow_repeats,
    )
    additions = Additions(
        goods=read_file(goods) if goods else None,
        agents=read_file(agents) if agents else None,
        copies=copies,
        max_goods=max_goods,
        category_limit=category_limit,
        leftovers=leftovers.value if leftovers else "",
    )
    try:
        return read_instance(*read_file(file), options, additions, lambda text: typer.echo(text, err=True))
    except FileError as error:
        lines = (f"{each} (See --{each.option}.)" if each.option else str(each) for each in error.problems)
        raise InputError("\n".join(lines)) from None


def takes_instance(command: Callable[..., None]) -> Callable[..., None]:
    """Replace a command's first parameter, an Instance, with the parameters of `load_instance`."""
    shared = inspect.signature(load_instance).parameters
    own = list(inspect.signature(command, eval_str=True).parameters.values())[1:]

    @functools.wraps(command)
    def wrapper(**arguments: Any) -> None:
        command(load_instance(**{name: arguments.pop(name) for name in shared}), **arguments)

    parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in (*own, *shared.values())]
    wrapper.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    wrapper.__annotations__ = {each.name: each.annotation for each in parameters}
    return wrapper
