"""A visitor with cookies and no browser, for when there must be many of them."""

from http.cookies import SimpleCookie
from urllib.parse import urlencode

from django.urls import reverse

from tests.factories import PASSWORD


class Visitor:
    def __init__(self, site, headers=()):
        self.site, self.headers, self.cookies = site, dict(headers), {}

    def get(self, path):
        return self._request("GET", path)

    def post(self, path, fields=()):
        if "csrftoken" not in self.cookies:
            self.get(reverse("account_login"))
        body = urlencode({"csrfmiddlewaretoken": self.cookies["csrftoken"], **dict(fields)}, doseq=True)
        return self._request("POST", path, body, {"Content-Type": "application/x-www-form-urlencoded"})

    def sign_in(self, user):
        answer = self.post(reverse("account_login"), {"login": user.email, "password": PASSWORD})
        assert answer.status == 302, answer.text
        return self

    def _request(self, method, path, body=None, headers=()):
        cookie = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        answer = self.site.request(
            method, path, body, headers={**self.headers, **dict(headers), "Cookie": cookie}
        )
        for header in answer.headers.get_all("Set-Cookie", []):
            self.cookies.update({name: morsel.coded_value for name, morsel in SimpleCookie(header).items()})
        return answer
