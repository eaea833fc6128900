"""The one way from a file's bytes to an instance."""

from allocations.engine import Instance
from allocations.formats import jsonio
from allocations.formats.options import Options


def read_instance(data: bytes, name: str = "", options: Options | None = None) -> Instance:
    return Instance.from_dict(jsonio.decode(data))
