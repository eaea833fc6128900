import pytest
from django.test import Client
from django.views.defaults import server_error


def test_the_page_for_a_server_error_needs_no_database(rf):
    assert b"Something went wrong on our side" in server_error(rf.get("/")).content


@pytest.mark.django_db
def test_a_form_without_its_token_is_told_that_nothing_was_saved():
    response = Client(enforce_csrf_checks=True).post("/accounts/login/")
    assert response.status_code == 403
    assert b"Nothing was saved" in response.content


def test_a_refusal_says_which_role_it_takes(client, organisation, auditor):
    client.force_login(auditor.user)
    assert b"Only an owner" in client.get(f"/o/{organisation.slug}/tokens/").content
