"""The limit on a file's size, checked before anything is parsed."""

from allocations.engine import InputError
from allocations.engine.limits import MAX_FILE_BYTES

MAX_FILE_MEGABYTES = MAX_FILE_BYTES // 2**20


def check_size(byte_count: int, what: str = "The file") -> None:
    if byte_count > MAX_FILE_BYTES:
        raise InputError(
            f"{what} is larger than the limit of {MAX_FILE_MEGABYTES} MB. "
            "Leave out values of 0 and anything that is not needed."
        )
