"""The commands that need the database."""

import os

import typer


def run_django_command(argv: list[str]) -> None:
    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fairplatform.settings")
    execute_from_command_line(argv)


def manage(context: typer.Context) -> None:
    """Run one of Django's commands, as manage.py does."""
    run_django_command(["fairplatform manage", *context.args])
