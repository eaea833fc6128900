"""`fairplatform convert`."""

import typer

from allocations.engine import Instance
from allocations.formats import jsonio
from fairplatform.cli.inputs import takes_instance


@takes_instance
def convert(instance: Instance) -> None:
    """Print the instance that a spreadsheet, a survey export or a PrefLib file describes."""
    for notice in instance.notices:
        typer.echo(notice, err=True)
    typer.echo(jsonio.encode(instance.to_dict(), indent=True), nl=False)
