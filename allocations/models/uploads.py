"""A file that is waiting to be imported."""

from django.db import models

from allocations.models.base import NAME_LENGTH, Record
from allocations.models.rounds import Round


class Upload(Record):
    """Kept from the preview to the import, and for a day at most."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="uploads")
    name = models.CharField(max_length=NAME_LENGTH, blank=True)
    kind = models.CharField(max_length=16)
    choices = models.JSONField(default=dict, help_text="How the administrator wants it read.")
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.name or "Pasted text"
