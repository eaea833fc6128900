import argparse
import os

import django

parser = argparse.ArgumentParser(
    prog="python -m benchmarks.load", description="The site under load, on loopback."
)
parser.add_argument(
    "what",
    choices=["sqlite", "postgresql", "workers"],
    help="Ballots from 50 clients on that database, or one worker against two.",
)
parser.add_argument("--ballots", type=int, default=5000)
options = parser.parse_args()

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"  # for the driver; the sites have the real ones
django.setup()

from benchmarks.load import ballots, workers  # noqa: E402

if options.what == "workers":
    workers.main()
elif not ballots.measure(options.what, options.ballots):
    raise SystemExit("A request failed, or something was lost.")
