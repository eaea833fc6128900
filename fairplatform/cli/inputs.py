"""The FILE argument and the options that `convert` and `solve` share."""

import functools
import inspect
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from allocations.engine import InputError, Instance
from allocations.engine.limits import MAX_FILE_BYTES
from allocations.formats.options import File
from allocations.formats.reading import read_instance


def read_file(path: Path) -> File:
    """A file's bytes and name. `-` is standard input. Reading stops just past the size limit."""
    if str(path) == "-":
        return File(sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
    try:
        with path.open("rb") as stream:
            return File(stream.read(MAX_FILE_BYTES + 1), path.name)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def load_instance(
    file: Annotated[Path, typer.Argument(help="An instance, a table or a PrefLib file.")],
) -> Instance:
    return read_instance(*read_file(file))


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
