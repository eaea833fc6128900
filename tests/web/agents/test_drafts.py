import pytest
from django.urls import reverse

from allocations.models import Draft, Valuation
from tests.web.agents.support import Tab, home, open_round


@pytest.fixture
def agent(organisation):
    return open_round(organisation).agents.first()


def test_a_draft_comes_back_on_another_device_and_counts_for_nothing(agent):
    tab = Tab.of(agent)
    assert tab.script("draft", {"Urn": "3"})["kept"]
    assert tab.script("draft", {"Urn": "30", "Bust": "4o"})["kept"]
    again = Tab.of(agent)
    assert again.typed == {"Urn": "30", "Bust": "4o"}
    assert "It counts only once you send it" in again.page.text
    assert not Valuation.objects.exists()


def test_a_draft_can_be_saved_without_scripts(agent):
    tab = Tab.of(agent)
    tab.press("draft", Urn="3")
    tab.press("draft", Bust="4")
    assert "Your draft is saved" in tab.page.text
    assert Tab.of(agent).typed == {"Urn": "3", "Bust": "4"}


def test_an_old_tab_does_not_overwrite_a_newer_draft(agent):
    old, new = Tab.of(agent), Tab.of(agent)
    new.script("draft", {"Urn": "30"})
    reply = old.script("draft", {"Bust": "1"})
    assert not reply["kept"]
    assert "another tab" in reply["notice"]
    assert Tab.of(agent).typed == {"Urn": "30"}


def test_a_tab_opened_on_a_draft_takes_it_over(agent):
    phone = Tab.of(agent)
    phone.script("draft", {"Urn": "30"})
    assert Tab.of(agent).script("draft", {"Urn": "31"})["kept"]
    assert not phone.script("draft", {"Urn": "32"})["kept"]


def test_a_draft_from_before_the_latest_ballot_is_marked_as_such(agent):
    old = Tab.of(agent)
    Tab.of(agent).press(Urn="100")
    old.script("draft", {"Bust": "1"})
    assert "begun before the ballot that now counts" in Tab.of(agent).page.text


def test_unsent_changes_are_pointed_out_and_can_be_discarded(agent):
    Tab.of(agent).press(Urn="100")
    tab = Tab.of(agent)
    tab.script("draft", {"Bust": "7"})
    assert "Does not count 7 points Bust" in home(agent).text
    tab.client.post(reverse("agents:discard_draft", args=[agent.pk]))
    assert Tab.of(agent).typed == {"Urn": "100"}


def test_characters_that_no_database_stores_do_not_cost_the_draft(agent):
    assert Tab.of(agent).script("draft", {"Urn": "3\x00\ud800"})["kept"]
    assert Tab.of(agent).typed == {"Urn": "3"}


@pytest.mark.parametrize("content", [{"note": 1}, {"kind": "points", "answers": [1]}])
def test_a_draft_of_another_shape_is_passed_over(agent, content):
    Draft.objects.create(agent=agent, revision=0, content=content)
    assert Tab.of(agent).typed == {}
