"""The folder that holds what a site keeps on disk."""

import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from django.core.exceptions import ImproperlyConfigured

SECRET_KEY_FILE = "secret-key"


def data_dir() -> Path:
    """The data folder, made if need be and then readable by its owner alone."""
    default = Path(os.environ.get("XDG_DATA_HOME") or "~/.local/share") / "fairplatform"
    path = Path(os.environ.get("FAIRPLATFORM_DATA_DIR") or default).expanduser().resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot make the data folder {path}: {error.strerror}. Set FAIRPLATFORM_DATA_DIR to another."
        ) from None
    return path


def stored_secret(path: Path) -> str:
    """The secret kept at `path`, made on first use. Processes that start together get the same one."""
    if not path.exists():
        with suppress(FileExistsError), written_whole(path, replace=False) as file:
            file.write(secrets.token_urlsafe(50).encode())
    return path.read_text().strip()


@contextmanager
def written_whole(path: Path, *, replace: bool = True) -> Iterator[IO[bytes]]:
    """A file for its owner alone, which appears at `path` only once it is complete and on disk."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(descriptor)
        (os.replace if replace else os.link)(draft, path)
    finally:
        Path(draft).unlink(missing_ok=True)
