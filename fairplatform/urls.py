from importlib.util import find_spec

from django.urls import include, path

urlpatterns = [
    path(prefix, include(f"{package}.urls"))
    for prefix, package in (("api/v1/", "allocations.api"), ("", "allocations.web"))
    if find_spec(package) and find_spec(f"{package}.urls")
]
