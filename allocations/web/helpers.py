"""What views of every kind share."""

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest


def paginate(
    request: HttpRequest, items: "QuerySet[Any, Any] | Sequence[Any]", per_page: int = 50
) -> "Page[Any]":
    """The page that ?page= asks for, or the nearest one that exists."""
    return Paginator(items, per_page).get_page(request.GET.get("page"))


def search_text(request: HttpRequest) -> str:
    """What was typed in partials/search.html, without the NUL that PostgreSQL refuses."""
    return request.GET.get("q", "").replace("\0", "").strip()
