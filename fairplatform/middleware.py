"""What every request and response passes through."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from ipaddress import ip_address

from django.conf import settings
from django.db import Error, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from fairplatform.database import is_migrated

logger = logging.getLogger("fairplatform.web")

Handler = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def health_checks(get_response: Handler) -> Handler:
    """Answer /healthz ahead of the host check and the redirect to https, which a probe would not pass."""
    migrated = False

    def middleware(request: HttpRequest) -> HttpResponse:
        nonlocal migrated
        if request.path != "/healthz":
            return get_response(request)
        try:
            migrated = is_migrated(known=migrated)
            problem = "" if migrated else "the database is not migrated"
        except Error:
            problem = "the database cannot be reached"
        return HttpResponse(f"{problem or 'ok'}\n", status=503 if problem else 200, content_type="text/plain")

    return middleware


def client_address(get_response: Handler) -> Handler:
    """Make REMOTE_ADDR the address that our outermost proxy saw. What the client claims is ignored."""

    def middleware(request: HttpRequest) -> HttpResponse:
        hops = request.META.pop("HTTP_X_FORWARDED_FOR", "").split(",")
        if 0 < settings.PROXY_COUNT <= len(hops):
            with suppress(ValueError):
                request.META["REMOTE_ADDR"] = str(ip_address(hops[-settings.PROXY_COUNT].strip()))
        return get_response(request)

    return middleware


def content_security_policy(get_response: Handler) -> Handler:
    """Allow only the site's own files. A view that sets the header itself keeps its own."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def access_log(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        start = time.perf_counter()
        response = get_response(request)
        logger.info(
            "%s %s %s %d %.0f ms",
            request.META.get("REMOTE_ADDR"),
            request.method,
            request.path,
            response.status_code,
            1000 * (time.perf_counter() - start),
        )
        return response

    return middleware


class Refusals:
    """Say plainly when the database is away, or a body is too large to be worth receiving."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # An upload a little too large reaches its page, which explains. This keeps the disk from filling.
        length = request.META.get("CONTENT_LENGTH") or ""
        if str(length).isdecimal() and int(length) > 2 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            return refuse(request, 413, "too_large", "That is too large", "An upload may be 50 MB at most.")
        response = self.get_response(request)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, OperationalError | InterfaceError):
            return None
        logger.error("The database failed during %s %s: %s", request.method, request.path, error)
        advice = "The database cannot be reached, so this was not confirmed. Try again in a minute."
        response = refuse(request, 503, "unavailable", "Back in a moment", advice)
        response["Retry-After"] = "10"
        return response


def refuse(request: HttpRequest, status: int, code: str, title: str, message: str) -> HttpResponse:
    """An error page that reads nothing from the database."""
    if request.path.startswith("/api/"):
        return JsonResponse({"errors": [{"code": code, "field": "", "message": message}]}, status=status)
    page = render_to_string("status/refusal.html", {"title": title, "message": message})
    return HttpResponse(page, status=status)
