import json
import re
import shutil
import subprocess
import sys

import pytest

from allocations.engine import Instance
from allocations.models import Round
from tests.factories import small_instance
from tests.support.site import ROOT, unconfigured_environment

pytestmark = pytest.mark.services


def run_example(live_site, secret, path):
    command = [sys.executable, ROOT / "examples" / "publish_round.py", path, live_site.url]
    env = {**unconfigured_environment(), "FAIRPLATFORM_TOKEN": secret, "no_proxy": "127.0.0.1"}
    return subprocess.run(command, env=env, capture_output=True, text=True, timeout=120, check=False)


def test_the_example_script_publishes_a_round_or_shows_the_refusal(live_site, organisation, tmp_path):
    secret = live_site.manage("create_token", "--organisation", organisation.slug, "--name", "Example").stdout
    path = tmp_path / "exhibits.json"
    path.write_text(json.dumps(small_instance()))
    done = run_example(live_site, secret.strip(), path)
    assert done.returncode == 0, done.stderr
    assert "South: Print" in done.stdout.splitlines()
    assert Round.objects.values_list("name", "status").get() == ("exhibits", "published")

    path.write_text(json.dumps({**small_instance(), "leftovers": "forbid"}))
    done = run_example(live_site, secret.strip(), path)
    assert (done.returncode, done.stderr[:24]) == (1, "The run ended as failed.")


def test_the_example_script_publishes_a_real_conferences_bids(live_site, secret, datasets):
    path = datasets / "aamas-2015.json"
    done = run_example(live_site, secret, path)
    assert done.returncode == 0, done.stderr
    run = Round.objects.get(status="published").published_run
    assert run.instance_sha256 == Instance.from_dict(json.loads(path.read_bytes())).sha256
    assert (run.summary["feasible"], run.receipts.count()) == (True, 201)


def test_the_manuals_curl_commands_print_what_it_shows(live_site, secret):
    if not shutil.which("curl"):
        pytest.skip("curl is not installed.")
    manual = (ROOT / "docs" / "api.md").read_text()
    commands, printed = re.search(r"```sh\n(api\(\).*?)```\s+```text\n(.*?)```", manual, re.DOTALL).groups()
    env = {
        **unconfigured_environment(),
        "TOKEN": secret,
        "API": f"{live_site.url}/api/v1",
        "no_proxy": "127.0.0.1",
    }
    done = subprocess.run(
        ["sh", "-ec", commands], env=env, capture_output=True, text=True, timeout=120, check=False
    )
    assert (done.stdout, done.stderr) == (printed, "")
