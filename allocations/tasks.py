"""What a worker does when the bell rings. See services/bell.py."""

from celery import shared_task

from allocations.services import slots


@shared_task
def solve_runs() -> None:
    slots.solve_runs()


@shared_task
def send_mail() -> None:
    slots.send_mail()
