"""django-allauth's pages. They concern the visitor's own account and no organisation."""

from tests.routes.table import EVERYONE, SIGNED_IN, Route

OPEN = (
    "account_login",
    "account_logout",
    "account_signup",
    "account_reset_password",
    "account_confirm_login_code",
)
SHOWN = (
    "account_inactive",
    "account_email_verification_sent",
    "account_reset_password_done",
    "account_reset_password_from_key_done",
)
OWN = (
    "account_email",
    "account_change_password",
    "account_set_password",
    "account_reauthenticate",
    "account_request_reauthentication_code",
    "account_confirm_reauthentication_code",
)
ROUTES = [
    *(Route(name, "GET", EVERYONE) for name in (*OPEN, *SHOWN)),
    *(Route(name, "GET", SIGNED_IN) for name in OWN),
    Route("account_confirm_email", "GET", EVERYONE, lambda world: ["no-such-key"]),
    Route("account_reset_password_from_key", "GET", EVERYONE, lambda world: ["0", "no-such-key"]),
]
