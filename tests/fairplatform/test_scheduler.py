from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.cache import cache
from django.db import connection
from django.utils import timezone

from fairplatform.processes import scheduler


@pytest.mark.django_db
def test_tidying_drops_expired_sessions_and_rate_counters_and_keeps_live_ones():
    cache.clear()
    for name, seconds in (("expired", -60), ("live", 60)):
        cache.set(name, 1, seconds)
        Session.objects.create(session_key=name, expire_date=timezone.now() + timedelta(seconds=seconds))

    scheduler.tidy()

    with connection.cursor() as cursor:
        cursor.execute("SELECT cache_key FROM cache")
        assert cursor.fetchall() == [(cache.make_key("live"),)]
    assert Session.objects.get().session_key == "live"
