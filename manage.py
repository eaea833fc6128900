#!/usr/bin/env python3
"""Django's commands; the same as `fairplatform manage`."""

import sys

from fairplatform.cli.site import run_django_command

if __name__ == "__main__":
    run_django_command(sys.argv)
