"""Who is alive."""

from django.db import models


class Process(models.Model):
    """A worker or a scheduler, and when it last said so. Only the status page depends on it."""

    class Kind(models.TextChoices):
        WORKER = "worker"
        SCHEDULER = "scheduler"

    kind = models.CharField(max_length=16, choices=Kind)
    name = models.CharField(max_length=300, help_text="Its host and process id.")
    slots = models.PositiveIntegerField(default=0, help_text="How many runs it solves at a time.")
    seen_at = models.DateTimeField()

    class Meta:
        ordering = ("-kind", "name")
        verbose_name_plural = "processes"
        constraints = (models.UniqueConstraint("kind", "name", name="one_process"),)

    def __str__(self) -> str:
        return f"{self.kind} {self.name}"
