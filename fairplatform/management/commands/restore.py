import shutil
import sys
import tempfile
from pathlib import Path
from typing import IO, Any

from django.core.management import BaseCommand, CommandError, CommandParser

from fairplatform.backup.restoring import restore_backup


class Command(BaseCommand):
    help = "Load a backup, from SQLite or PostgreSQL, into a new database of either kind."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="The zip file that `backup` wrote, or - for standard input.")
        parser.add_argument(
            "--other-key",
            action="store_true",
            help="Keep this site's secret key. The backup's personal links and sessions stop working.",
        )

    def handle(self, *, file: str, other_key: bool, **options: Any) -> None:
        with _seekable(file) as source:
            manifest = restore_backup(source, other_key=other_key)
        self.stdout.write(f"Restored {manifest.rows:,} rows, as they stood at {manifest.made_at}.")


def _seekable(file: str) -> IO[bytes]:
    if file == "-":
        copy = tempfile.TemporaryFile()  # noqa: SIM115 (the caller closes it)
        shutil.copyfileobj(sys.stdin.buffer, copy)
        return copy
    try:
        return Path(file).open("rb")
    except OSError as error:
        raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
