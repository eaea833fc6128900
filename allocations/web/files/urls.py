from django.urls import path

from allocations.web.files import downloads, uploads

app_name = "files"

urlpatterns = [
    path("o/<slug:slug>/rounds/from-file/", uploads.new_round, name="new_round"),
    path("rounds/<uuid:round_id>/import/", uploads.start, name="import"),
    path("rounds/<uuid:round_id>/import/<uuid:upload_id>/", uploads.check, name="check"),
    path("rounds/<uuid:round_id>/allocation/", uploads.allocation, name="upload_allocation"),
    path("rounds/<uuid:round_id>/files/<str:what>", downloads.of_round, name="round_download"),
    path("runs/<uuid:run_id>/files/<str:what>", downloads.of_run, name="download"),
]
