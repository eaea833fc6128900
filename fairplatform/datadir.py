"""The folder that holds what a site keeps on disk."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path


def data_dir() -> Path:
    """The data folder, made if need be and then readable by its owner alone."""
    default = Path(os.environ.get("XDG_DATA_HOME") or "~/.local/share") / "fairplatform"
    path = Path(os.environ.get("FAIRPLATFORM_DATA_DIR") or default).expanduser().resolve()
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return path


def stored_secret(path: Path) -> str:
    """The secret kept at `path`, made on first use. Processes that start together get the same one."""
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            os.link(draft.name, path)  # unlike a rename, this fails if another process was first
    return path.read_text().strip()
