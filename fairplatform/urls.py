from django.urls import include, path

urlpatterns = [
    path("api/v1/", include("allocations.api.urls")),
    path("", include("allocations.web.urls")),
]
