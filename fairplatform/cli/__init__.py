"""The `fairplatform` command. Django and Celery are imported only inside the commands that need them."""

import typer

from fairplatform.cli import site

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


@app.callback()
def main() -> None:
    """Share out indivisible goods fairly under limits, and show why it is fair."""


app.command(
    add_help_option=False, context_settings={"allow_extra_args": True, "ignore_unknown_options": True}
)(site.manage)
