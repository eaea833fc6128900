"""The Celery application."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fairplatform.settings")

app = Celery("fairplatform")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()
