"""How much longer does creating a round through the API take than only reading its instance?

    python -m benchmarks.api [INSTANCE.json] [--postgres]

The default is aamas-2015.json in the folder FAIRPLATFORM_DATASETS. The request goes over loopback to
a real server, in turn with `json.loads` and `Instance.from_dict` here. Exits 1 past the target.
"""

import argparse
import json
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from allocations.engine import Instance
from tests.support.servers import Postgres
from tests.support.site import Site

TARGET = 10
WARM_UP, REPEATS = 4, 15


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure(site: Site, instance: bytes) -> tuple[float, float]:
    """The medians of reading the instance and of the request."""
    site.serve("--demo", "--no-worker")
    token = site.manage("create_token", "--organisation", "demo", "--name", "Benchmark").stdout.strip()
    body = b'{"name": "Benchmark", "instance": %s}' % instance

    def read() -> None:
        Instance.from_dict(json.loads(instance))

    def create() -> None:
        headers = {"Content-Type": "application/json"}
        answer = site.request("POST", "/api/v1/rounds/", body, token=token, headers=headers)
        if answer.status != 201:
            sys.exit(f"{answer.status}: {answer.text}")

    samples = [(seconds(read), seconds(create)) for _ in range(WARM_UP + REPEATS)][WARM_UP:]
    reading, request = map(statistics.median, zip(*samples, strict=True))
    return reading, request


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("instance", type=Path, nargs="?")
    parser.add_argument("--postgres", action="store_true", help="use a private PostgreSQL, not SQLite")
    arguments = parser.parse_args()
    path = arguments.instance or Path(os.environ.get("FAIRPLATFORM_DATASETS", ""), "aamas-2015.json")
    if not path.is_file():
        parser.error(f"{path} is not there. Give an instance, or set FAIRPLATFORM_DATASETS")
    with ExitStack() as stack:
        url = stack.enter_context(Postgres()).url("postgres") if arguments.postgres else ""
        site = stack.enter_context(Site(stack.enter_context(tempfile.TemporaryDirectory()), DATABASE_URL=url))
        reading, request = measure(site, path.read_bytes())
    print(
        f"{path.name} on {'PostgreSQL' if url else 'SQLite'}: reading {1000 * reading:.0f} ms, "
        f"request {1000 * request:.0f} ms, {request / reading:.1f} times as long (target: {TARGET} at most)"
    )
    return int(request > TARGET * reading)


if __name__ == "__main__":
    sys.exit(main())
