from tests import factories
from tests.browser.driver import check, press, see
from tests.support.deployment import Integrator, until_held


def test_status_page_shows_the_live_worker_and_leads_to_the_run_it_is_solving(visit, live_site, organisation):
    operator = factories.make_member(organisation, is_superuser=True)
    run = until_held(Integrator(live_site, organisation).launch(action="wait"))

    page = visit("/status/", operator)
    see(page, "Host and process")
    check(page)
    press(page, "Exhibits, run 1")
    run.trap.unlink()

    assert str(run.pk) in page.url
