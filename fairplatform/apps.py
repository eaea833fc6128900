from typing import Any

from django.apps import AppConfig, apps
from django.core.management import call_command
from django.db.models.signals import post_migrate


def create_cache_table(using: str, **kwargs: Any) -> None:
    call_command("createcachetable", database=using, verbosity=0)


class SiteConfig(AppConfig):
    name = "fairplatform"

    def ready(self) -> None:
        from fairplatform import celery  # noqa: F401

        post_migrate.connect(create_cache_table, sender=apps.get_app_config("auth"))
