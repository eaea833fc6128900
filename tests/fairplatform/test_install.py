"""The package as someone else gets it: built, installed outside the checkout, and run from elsewhere."""

import re
import subprocess
import sys

import pytest

from tests import factories
from tests.support.browsing import Visitor
from tests.support.site import ROOT, Site, wait_for

pytestmark = pytest.mark.install


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    return folder / "bin"


def pip(programs, *arguments):
    subprocess.run([programs / "pip", "--quiet", "--disable-pip-version-check", *arguments], check=True)


def wheel(programs, folder):
    pip(programs, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git_url(programs, folder):
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_installed_package_serves_a_styled_demo_and_completes_a_run(source, programs, tmp_path):
    pip(programs, "uninstall", "--yes", "fairplatform")
    pip(programs, "install", "--no-compile", source(programs, tmp_path))

    with Site(tmp_path, command=[programs / "fairplatform"], cwd=tmp_path, PYTHONPATH="") as site:
        printed = site.serve("--demo").log
        visitor = Visitor(site)
        email, password = re.search(r"Email: +(\S+)\s+Password: +(\S+)", printed).groups()
        assert visitor.post("/accounts/login/", {"login": email, "password": password}).status == 302
        page = visitor.get("/o/demo/")
        assets = re.findall(r'"(/static/[^"]+)"', page.text + site.request("GET", "/api/v1/docs/").text)
        assert page.status == 200
        assert {".css", ".js"} <= {asset[asset.rindex(".") :] for asset in assets}
        assert {site.request("GET", asset).status for asset in assets} == {200}

        token = site.manage("create_token", "--organisation", "demo", "--name", "Test").stdout.strip()
        body = {"name": "Exhibits", "instance": factories.small_instance()}
        round_ = site.request("POST", "/api/v1/rounds/", body, token=token).json()
        run = site.request(
            "POST", f"/api/v1/rounds/{round_['id']}/runs/", {"method": "auto"}, token=token
        ).json()
        result = wait_for(
            lambda: site.request("GET", f"/api/v1/runs/{run['id']}/", token=token).json().get("result"),
            "a result",
        )
        assert result["audit"]["feasible"]
