"""Gunicorn's configuration: `gunicorn -c python:fairplatform.processes.web`."""

import os
import signal
from typing import Any

from fairplatform.logs import Formatter
from fairplatform.processes.lifetime import end_with_parent

wsgi_app = "fairplatform.wsgi:application"
workers = int(os.environ.get("WEB_CONCURRENCY") or min(os.cpu_count() or 1, 4))
worker_class = "gthread"
threads = 4
preload_app = True
timeout = 120
graceful_timeout = 5
loglevel = "warning"
control_socket_disable = True
secure_scheme_headers: dict[str, str] = {}  # the settings decide whether to believe a proxy


def when_ready(server: Any) -> None:
    from django.urls import get_resolver

    get_resolver().check()  # imports every view now, once, and not in each process's first request
    for handler in server.log.error_log.handlers:
        handler.setFormatter(Formatter())  # gunicorn names the path of a request that it cannot serve
    end_with_parent()


def post_worker_init(worker: Any) -> None:
    """Leave Ctrl-C to the master. A process that is told to quit twice over can hang until it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
