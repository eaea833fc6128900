"""The real settings, with one more route: the yardstick."""

from fairplatform.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.load.urls"
