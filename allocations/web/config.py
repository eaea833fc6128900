"""Settings that the pages depend on. Plain constants: the settings module imports them."""

LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "manage:home"

ACCOUNT_ADAPTER = "allocations.web.accounts.AccountAdapter"
ACCOUNT_EMAIL_SUBJECT_PREFIX = ""
ACCOUNT_EMAIL_VERIFICATION = "optional"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_LOGOUT_REDIRECT_URL = "account_login"
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*", "password2*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
