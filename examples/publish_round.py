"""Take an instance from creation to published results. Needs only Python.

export FAIRPLATFORM_TOKEN=$(fairplatform manage create_token --organisation demo --name Example)
python examples/publish_round.py instance.json http://127.0.0.1:8000
"""

import argparse
import json
import os
import sys
import time
import uuid
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

TRIES = 5


def call(url: str, body: Any = None) -> Any:
    """GET, or POST if there is a body. The Idempotency-Key makes it safe to try again."""
    headers = {
        "Authorization": f"Bearer {os.environ['FAIRPLATFORM_TOKEN']}",
        "Content-Type": "application/json",
        "Idempotency-Key": str(uuid.uuid4()),
    }
    request = Request(url, None if body is None else json.dumps(body).encode(), headers)
    for _ in range(TRIES):
        try:
            with urlopen(request, timeout=120) as response:
                return json.load(response)
        except HTTPError as refusal:
            if refusal.code not in (429, 502, 503, 504):
                sys.exit(f"{refusal.code} from {url}: {refusal.read().decode()}")
            time.sleep(int(refusal.headers.get("Retry-After", 2)))
        except OSError:
            time.sleep(2)
    sys.exit(f"No answer from {url} in {TRIES} tries.")


def main(instance: Path, site: str) -> None:
    api = f"{site.rstrip('/')}/api/v1"
    round_ = call(f"{api}/rounds/", {"name": instance.stem, "instance": json.loads(instance.read_bytes())})
    run = call(f"{api}/rounds/{round_['id']}/runs/", {"method": "auto"})
    while run["status"] in ("queued", "running"):
        time.sleep(0.5)
        run = call(f"{api}/runs/{run['id']}/")
    if run["status"] != "succeeded":
        sys.exit(f"The run ended as {run['status']}. {run['error']}")
    call(f"{api}/runs/{run['id']}/publish/", {})
    for agent, goods in run["result"]["bundles"].items():
        print(f"{agent}: {', '.join(goods) or 'nothing'}")
    print(f"Published. Envy-free up to one good: {'yes' if run['result']['audit']['ef1'] else 'no'}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("instance", type=Path)
    parser.add_argument("site", nargs="?", default="http://127.0.0.1:8000")
    arguments = parser.parse_args()
    if "FAIRPLATFORM_TOKEN" not in os.environ:
        parser.error("set FAIRPLATFORM_TOKEN to a read-write API token")
    main(arguments.instance, arguments.site)
