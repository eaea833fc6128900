import shutil
from contextlib import ExitStack
from functools import cache

import pytest
from django.db import connection

from allocations.models import Mail, Process, Run
from tests.support.deployment import Deployment
from tests.support.servers import MailServer, Postgres, Redis, postgres_programs


@pytest.fixture(scope="session")
def postgres():
    if not postgres_programs():
        pytest.skip("PostgreSQL's server programs are not installed.")
    with Postgres() as server:
        yield server


@pytest.fixture(scope="session")
def redis():
    if not shutil.which("redis-server"):
        pytest.skip("redis-server is not installed.")
    with Redis() as server:
        yield server


@pytest.fixture(scope="session")
def mail_server():
    with MailServer() as server:
        yield server


@pytest.fixture(scope="session")
def deployments(tmp_path_factory):
    """The web server and scheduler of each kind of deployment, started on first use."""
    with ExitStack() as stack:

        @cache
        def start(mail_server, *servers):
            site = Deployment(tmp_path_factory.mktemp("site"), *servers, EMAIL_URL=mail_server.url)
            stack.enter_context(site).serve("--no-worker")
            return site

        yield start


@pytest.fixture(params=["embedded", "services"])
def site(request, deployments, mail_server, django_db_blocker):
    """A running site with no worker. What a test starts or queues is gone after it."""
    servers = map(request.getfixturevalue, ["postgres", "redis"] if request.param == "services" else [])
    site = deployments(mail_server, *servers)
    seen = len(site.log)
    with django_db_blocker.unblock(), site.orm():
        yield site
        print(site.log[seen:])
        while len(site.processes) > 1:
            site.processes.pop().kill()
        for server in (site.postgres, site.redis, mail_server):
            if server and not server.answers():
                server.start()
        connection.close()
        Run.objects.filter(status__in=Run.ACTIVE).update(status=Run.Status.CANCELLED)
        Mail.objects.all().delete()
        Process.objects.filter(kind=Process.Kind.WORKER).delete()
        mail_server.messages.clear()
