"""Filters that write numbers and times the same way on every page."""

from collections.abc import Iterable
from datetime import datetime
from decimal import ROUND_DOWN, Decimal

from django import template
from django.conf import settings
from django.core.paginator import Page
from django.utils import dateformat, timezone
from django.utils.html import format_html

register = template.Library()

NOTHING = "–"
Number = int | float | Decimal


@register.filter
def number(value: Number | str | None, places: int = 6) -> str:
    """1234.50 as "1,234.5"."""
    if value is None or value == "":
        return NOTHING
    text = f"{Decimal(str(value)):,.{places}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@register.filter
def percent(value: Number | str | None) -> str:
    """0.9379 as "93.7%". Rounded down, so that only the whole reads as 100%."""
    if value is None or value == "":
        return NOTHING
    tenths = (Decimal(str(value)) * 1000).to_integral_value(ROUND_DOWN)
    return f"{number(tenths / 10)}%"


@register.filter
def counted(count: int, nouns: str) -> str:
    """2 and "good" as "2 goods". An irregular plural follows a comma: "copy,copies"."""
    singular, _, plural = nouns.partition(",")
    return f"{number(count)} {singular if count == 1 else plural or singular + 's'}"


@register.filter
def moment(value: datetime | None) -> str:
    """A time in the active zone, which is named."""
    if not value:
        return NOTHING
    local = timezone.localtime(value)
    text = dateformat.format(local, "j M Y, H:i T")
    return format_html('<time datetime="{}">{}</time>', local.isoformat("T", "seconds"), text)


@register.filter
def nearby_pages(page: "Page[object]") -> Iterable[int | str]:
    return page.paginator.get_elided_page_range(page.number, on_each_side=2, on_ends=1)


@register.simple_tag
def signup_is_open() -> bool:
    return bool(settings.OPEN_SIGNUP)


@register.simple_tag
def has_mail_server() -> bool:
    return bool(settings.MAIL_SERVER_CONFIGURED)
