from tests.routes.table import STAFF, Route

ROUTES = [Route("status:page", "GET", STAFF | {"outsider"})]
