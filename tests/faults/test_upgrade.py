"""What each release stored must open in this one. tests/support/store_release.py makes the files."""

import json
import sqlite3
from contextlib import closing

import pytest
from django.apps import apps
from django.urls import reverse
from django.utils.html import escape

from allocations.models import Run
from tests.support.browsing import Visitor
from tests.support.deployment import Deployment, until
from tests.support.store_release import RELEASES, SECRET_KEY

pytestmark = [
    pytest.mark.services,
    pytest.mark.parametrize("release", sorted(RELEASES.glob("*/")), ids=lambda folder: folder.name),
]


def assert_it_works(site, release):
    expected = json.loads((release / "expected.json").read_text())
    site.serve()
    with site.orm():
        for model in apps.get_app_config("allocations").get_models():
            assert len(model.objects.all()) == model.objects.count()  # reads every column
        until(Run.objects.get(pk=expected["queued_run"]), status="succeeded")

    agent, administrator = Visitor(site), Visitor(site)
    receipt = agent.get(agent.get(expected["link"]).headers["Location"]).text
    assert all(escape(good) in receipt for good in expected["bundle"])
    administrator.post(
        reverse("account_login"), {"login": expected["email"], "password": expected["password"]}
    )
    assert administrator.get(reverse("audits:audit", args=[expected["published_run"]])).status == 200
    run = site.request("GET", f"/api/v1/runs/{expected['published_run']}/", token=expected["token"]).json()
    assert expected["bundle"] in run["result"]["bundles"].values()


def test_stored_sqlite_database_migrates_and_works(release, tmp_path, django_db_blocker):
    with Deployment(tmp_path, SECRET_KEY=SECRET_KEY) as site, django_db_blocker.unblock():
        site.data_dir.mkdir()
        with closing(sqlite3.connect(site.data_dir / "db.sqlite3")) as database:
            database.executescript((release / "sqlite.sql").read_text())

        assert_it_works(site, release)


def test_stored_backup_restores_into_postgresql_and_works(release, tmp_path, postgres, django_db_blocker):
    with Deployment(tmp_path, postgres, SECRET_KEY=SECRET_KEY) as site, django_db_blocker.unblock():
        site.manage("restore", release / "backup.zip")

        assert_it_works(site, release)
