"""Every route, as every role. A route that no table lists fails here."""

import re
from importlib import import_module
from pathlib import Path

import pytest
from django.db import connection, transaction
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse

from tests.routes.table import EVERYONE, STAFF, Route
from tests.routes.world import PRIVATE, World

TABLES = {
    path.stem: import_module(f"tests.routes.tables.{path.stem}").ROUTES
    for path in sorted(Path(__file__).with_name("tables").glob("*.py"))
}
WRITE = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(allocations_\w+)"(?! SET "last_used_at")')
BOOKKEEPING = {"allocations_requestcount"}


def route_names(patterns, namespace=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            inner = f"{namespace}{pattern.namespace}:" if pattern.namespace else namespace
            yield from route_names(pattern.url_patterns, inner)
        else:
            yield namespace + (pattern.name or f"(unnamed) {pattern.pattern}")


def visit(world, route, role):
    """The response and the tables that it wrote to. Whatever it changed is undone."""
    url = reverse(route.name, args=route.args(world), query=route.query(world) or None)
    is_api = route.name.startswith("api:")
    with transaction.atomic():
        client = world.program(role, route.stage) if is_api else world.browser(role)
        data = route.data(world)
        with CaptureQueriesContext(connection) as queries:
            if route.method == "GET":
                response = client.get(url)
            elif is_api and not route.multipart:
                response = getattr(client, route.method.lower())(url, data, content_type="application/json")
            else:
                response = client.generic(
                    route.method, url, encode_multipart(BOUNDARY, data), MULTIPART_CONTENT
                )
        written = {found[1] for query in queries if (found := WRITE.match(query["sql"]))}
        transaction.set_rollback(True)
    return response, written - BOOKKEEPING


def is_sent_to_sign_in(response):
    return response.status_code == 302 and response.url.startswith(f"{reverse('account_login')}?next=")


def faults(world, route, role):
    response, written = visit(world, route, role)
    status = response.status_code
    if written and (route.method == "GET" or role not in route.allowed):
        yield f"wrote to {', '.join(sorted(written))}"
    if role in route.allowed:
        if is_sent_to_sign_in(response) or (status != route.status if route.status else status >= 400):
            yield f"should be let in, but got {status}"
        return
    if status not in (401, 403, 404) and not is_sent_to_sign_in(response):
        yield f"should be refused, but got {status}"
    if role == "outsider" and status == 403 and route.allowed & STAFF and route.args(world):
        yield "got 403, which shows that the thing exists"
    if role in ("nobody", "outsider") and PRIVATE.encode() in response.getvalue():
        yield "was shown the organisation's data"


def unlisted_faults(world, routes):
    """A method that the table leaves out must show nothing (GET) or change nothing (the others)."""
    first = routes[0]
    is_api = first.name.startswith("api:")
    methods = {"GET", "POST", "PUT", "PATCH", "DELETE"} if is_api else {"GET", "POST"}
    for method in sorted(methods - {route.method for route in routes}):
        probe = Route(first.name, method, first.allowed, first.args, stage=first.stage)
        response, written = visit(world, probe, max(first.allowed, default="owner"))
        status = response.status_code
        if written or (is_api and status != 405) or (method == "GET" and status == 200):
            yield f"{method} {first.name} answers ({status}) but is not in the table"


def test_every_route_is_in_a_table():
    listed = {route.name for routes in TABLES.values() for route in routes}
    assert set(route_names(get_resolver().url_patterns)) == listed


@pytest.mark.django_db
@pytest.mark.parametrize("table", TABLES)
def test_each_route_lets_in_its_roles_and_nobody_else(table):
    world, routes = World(), TABLES[table]
    found = [
        f"{route.method} {route.name} as {role}: {fault}"
        for route in routes
        for role in sorted(EVERYONE)
        for fault in faults(world, route, role)
    ]
    for name in dict.fromkeys(route.name for route in routes):
        found += unlisted_faults(world, [route for route in routes if route.name == name])
    assert not found, "\n".join(found)
