"""How much sooner two workers get through one organisation's queue than one worker does."""

import time

from django.db import transaction

from allocations.models import Run
from allocations.services import runs
from allocations.services.actors import SYSTEM
from benchmarks.load.rig import deployment, workload
from tests import factories
from tests.support.deployment import until

RUNS = 12


def seconds_for_queue(round_, count):
    """From the first run's start to the last one's end. Every run does the same work."""
    with transaction.atomic():
        queued = [runs.launch(round_, by=SYSTEM) for _ in range(count)]
    while Run.objects.filter(status__in=Run.ACTIVE).exists():
        time.sleep(0.5)  # seldom, as this shares the workers' cores
    for run in queued:
        until(run, status=Run.Status.SUCCEEDED)
    return (max(run.finished_at for run in queued) - min(run.started_at for run in queued)).total_seconds()


def main():
    with deployment("postgresql", OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1") as site:
        site.manage("migrate")
        with site.orm():
            round_ = factories.instance_round(factories.make_organisation(), workload())
            seconds = []
            for workers in (1, 2):
                site.worker()
                seconds_for_queue(round_, workers)  # lets the new worker finish loading
                seconds.append(seconds_for_queue(round_, RUNS))
                print(f"{workers} worker(s): {RUNS} runs in {seconds[-1]:.1f} s")
    print(f"two workers / one: {seconds[0] / seconds[1]:.2f} times as fast")
