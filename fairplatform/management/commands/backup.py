import sys
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from fairplatform.backup.writing import write_backup
from fairplatform.datadir import written_whole


class Command(BaseCommand):
    help = "Write the whole database and the secret key to one file. The site may keep running."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="The zip file to write, or - for standard output.")

    def handle(self, *, file: str, **options: Any) -> None:
        try:
            if file == "-":
                manifest = write_backup(sys.stdout.buffer)
            else:
                with written_whole(Path(file)) as output:
                    manifest = write_backup(output)
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from None
        self.stderr.write(f"Backed up {manifest.rows:,} rows.", self.style.SUCCESS)
