import logging
import uuid

import pytest
from django.db.migrations.recorder import MigrationRecorder
from django.http import HttpResponse
from django.urls import reverse

from fairplatform.logs import Formatter
from fairplatform.middleware import client_address


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1", "192.0.2.1"),
        (1, "192.0.2.66, 192.0.2.1", "192.0.2.1"),
        (2, "192.0.2.66, 2001:db8::1, 192.0.2.2", "2001:db8::1"),
        (2, "192.0.2.66", "127.0.0.1"),
        (1, "unknown", "127.0.0.1"),
        (1, "", "127.0.0.1"),
    ],
)
def test_client_address_is_the_one_our_own_proxies_saw(rf, settings, proxies, forwarded, address):
    settings.PROXY_COUNT = proxies
    middleware = client_address(lambda request: HttpResponse(request.META["REMOTE_ADDR"]))

    assert middleware(rf.get("/", headers={"X-Forwarded-For": forwarded})).text == address


@pytest.mark.django_db
def test_site_is_not_ready_until_it_is_migrated(client):
    MigrationRecorder.Migration.objects.filter(app="sessions").delete()

    answer = client.get("/healthz")

    assert (answer.status_code, answer.text) == (503, "the database is not migrated\n")


@pytest.mark.django_db
@pytest.mark.parametrize("path", ["/accounts/login/", "/no/such/page/"])
def test_pages_allow_no_inline_or_foreign_code_and_send_no_path_as_referrer(client, path):
    headers = client.get(path).headers
    policy = dict(rule.split(" ", 1) for rule in headers["Content-Security-Policy"].split("; "))

    assert policy["script-src"] == policy["style-src"] == policy["form-action"] == "'self'"
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert headers["Referrer-Policy"] == "strict-origin"
    assert "private" in headers["Cache-Control"]


def test_body_far_past_the_limit_is_refused_before_it_is_read(client):
    answer = client.post(reverse("account_login"), CONTENT_LENGTH=str(2**30))

    assert answer.status_code == 413
    assert "50 MB" in answer.text


def logged(path):
    return Formatter().format(logging.makeLogRecord({"msg": "GET %s", "args": (path,)}))


def test_log_keeps_ids_and_hides_secrets():
    run = uuid.uuid4()

    assert logged(f"/runs/{run}/audit/") == f"GET /runs/{run}/audit/"
    assert logged(f"/join/{run.hex}-Ab_9/") == "GET /join/[hidden]/"
    assert logged(f"/join/{run}-Ab_9/") == "GET /join/[hidden]/"


def test_line_break_in_a_path_cannot_start_a_line_of_the_log():
    assert logged("/a\r\nERROR forged") == "GET /a\\r\\nERROR forged"
