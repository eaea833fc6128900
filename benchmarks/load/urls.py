from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.urls import include, path

from allocations.models import Event


@login_required
def bare(request):
    """The least that a signed-in request can do and still write a row."""
    Event.objects.create(organisation_id=request.POST["organisation"], user=request.user, action="benchmark")
    return HttpResponse()


urlpatterns = [path("bare/", bare), path("", include("fairplatform.urls"))]
