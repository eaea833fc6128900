"""Taking a backup while the site runs."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

import msgspec
from django.conf import settings
from django.core.management import CommandError
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from django.utils import timezone

from fairplatform.backup import archive


def write_backup(file: IO[bytes]) -> archive.Manifest:
    with _one_moment(), ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as zipped:
        loader = MigrationLoader(connection)
        migrations = archive.latest_applied(loader)
        if not migrations:
            raise CommandError("This database is empty. Check FAIRPLATFORM_DATA_DIR and DATABASE_URL.")
        tables = {}
        for label, model in archive.models_at(loader, migrations).items():
            with zipped.open(archive.member(label), "w", force_zip64=True) as lines:
                tables[label] = _write_table(model, lines)
        manifest = archive.Manifest(archive.FORMAT, timezone.now().isoformat(), migrations, tables)
        zipped.writestr(archive.SECRET_KEY, settings.SECRET_KEY)
        zipped.writestr(archive.MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    return manifest


def _write_table(model: type[Model], lines: IO[bytes]) -> archive.Table:
    table = archive.Table([field.attname for field in model._meta.concrete_fields], rows=0)
    for row in model._base_manager.order_by().values_list(*table.columns).iterator(chunk_size=100):
        lines.write(msgspec.json.encode(row) + b"\n")
        table.rows += 1
    return table


@contextmanager
def _one_moment() -> Iterator[None]:
    """Read every table as it stood at one instant, without holding up any writer."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield
        else:
            cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
