"""Runs pytest, with the arguments given, on a private PostgreSQL cluster."""

import os
import subprocess
import sys

from tests.support.servers import Postgres, postgres_programs

if __name__ == "__main__":
    if not postgres_programs():
        sys.exit("PostgreSQL's server programs (initdb, postgres) are not installed.")
    with Postgres() as server:
        env = {**os.environ, "TEST_DATABASE_URL": server.url("postgres")}
        sys.exit(subprocess.call([sys.executable, "-m", "pytest", *sys.argv[1:]], env=env))
