"""People acting at the same moment, through several web processes."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier, Event

import pytest
from django.urls import reverse
from django.utils import timezone

from allocations.models import Mail, Round
from tests import factories
from tests.support import crowd
from tests.support.browsing import Visitor
from tests.support.site import wait_for

pytestmark = pytest.mark.services


def test_run_launched_on_closing_holds_exactly_the_acknowledged_ballots(site):
    client = site.client()
    round_, voters = crowd.open_round(site, client.organisation, agents=160, goods=5)
    administrator = Visitor(site).sign_in(factories.make_member(client.organisation))
    closed = Event()

    def send(voter):
        if voter is voters[-1]:
            closed.wait(60)  # so that at least one is late, however fast the machine
        return voter.send().status

    with ThreadPoolExecutor(12) as pool:
        statuses = pool.map(send, voters)
        wait_for(lambda: sum(voter.acknowledged for voter in voters) >= 20, "some ballots to be in")
        administrator.post(reverse("manage:close", args=[round_.pk]))
        closed.set()
        run = client.launch(round_)

    acknowledged = [voter for voter in voters if voter.acknowledged]
    assert max(statuses) < 500
    assert len(acknowledged) < len(voters)
    frozen = {agent: values for agent, values in run.snapshot.as_dict()["values"].items() if values}
    assert frozen == crowd.stored_ballots(round_) == crowd.ballots_of(acknowledged)


def test_administrators_publishing_at_once_make_one_publication(site):
    organisation = factories.make_organisation()
    administrators = [Visitor(site).sign_in(factories.make_member(organisation)) for _ in range(4)]
    together = Barrier(len(administrators))

    def publish(administrator, run):
        together.wait(60)
        return administrator.post(reverse("manage:publish", args=[run.pk]), {"notify": "on"}).status

    for _ in range(3):
        round_ = factories.instance_round(organisation)
        rivals = [factories.finished_run(round_, seed=seed) for seed in (1, 2)]
        with ThreadPoolExecutor(len(administrators)) as pool:
            assert set(pool.map(publish, administrators, rivals * 2)) == {302}

        round_.refresh_from_db()
        assert round_.events.get(action="round.published").run == round_.published_run
        assert round_.mails.filter(kind=Mail.Kind.RESULT).count() == round_.agents.count()


def test_scheduler_closes_a_round_at_its_deadline_with_no_worker_alive(site):
    round_ = factories.make_round(
        factories.make_organisation(), status="open", deadline=timezone.now() + timedelta(seconds=1)
    )

    wait_for(Round.objects.filter(pk=round_.pk, status="closed").exists, "the round to close")

    round_.refresh_from_db()
    assert round_.closed_at >= round_.deadline
