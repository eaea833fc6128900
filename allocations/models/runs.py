"""Runs: a frozen input, what was asked, and what came of it."""

from django.db import models

from allocations.models.base import NAME_LENGTH, Document, LargeJSONField, Record
from allocations.models.rounds import Agent, Round
from allocations.models.users import User


class Snapshot(Document):
    """A round's instance as it stood. Runs on the same input share one."""

    round = models.ForeignKey(Round, models.CASCADE, related_name="snapshots")
    sha256 = models.CharField(max_length=64)

    class Meta:
        constraints = (models.UniqueConstraint("round", "sha256", name="one_snapshot"),)

    def __str__(self) -> str:
        return self.sha256


class Run(Record):
    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        SUCCEEDED = "succeeded"
        FAILED = "failed"
        CANCELLED = "cancelled"

    ACTIVE = (Status.QUEUED, Status.RUNNING)
    MANUAL = "manual"
    EXTERNAL = "external"

    round = models.ForeignKey(Round, models.CASCADE, related_name="runs")
    number = models.PositiveIntegerField(help_text="Counts from 1 in each round.")
    snapshot = models.ForeignKey(Snapshot, models.CASCADE, related_name="runs")
    instance_sha256 = models.CharField(max_length=64)
    input_stamp = models.CharField(max_length=64, help_text="The round's revisions when frozen.")
    method = models.CharField(max_length=40)
    seed = models.PositiveBigIntegerField(default=0)
    time_limit = models.FloatField(default=30)
    version = models.CharField(max_length=40, blank=True)
    parent = models.ForeignKey("self", models.SET_NULL, null=True, blank=True, related_name="adjustments")
    reason = models.TextField(blank=True, help_text="Why goods were moved by hand.")
    moves = models.JSONField(default=list, blank=True)
    created_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    created_by_label = models.CharField(max_length=300, blank=True)

    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    claim = models.UUIDField(null=True, blank=True, help_text="Only its holder may write to the run.")
    heartbeat_at = models.DateTimeField(null=True, blank=True)
    started_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    progress = models.FloatField(default=0)
    stage = models.CharField(max_length=NAME_LENGTH, blank=True)
    error = models.TextField(blank=True)
    summary = models.JSONField(default=dict, blank=True, help_text="The audit's verdicts.")

    class Meta:
        ordering = ("-number",)
        indexes = (models.Index(fields=("status", "created_at"), name="run_queue"),)
        constraints = (models.UniqueConstraint("round", "number", name="one_run_a_number"),)

    def __str__(self) -> str:
        return f"Run {self.number}"

    @property
    def is_active(self) -> bool:
        return self.status in self.ACTIVE

    @property
    def is_published(self) -> bool:
        return self.round.published_run_id == self.pk


class Proposal(Document):
    """Bundles made by hand or elsewhere, which the run audits in place of solving."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True, related_name="proposal")

    def __str__(self) -> str:
        return f"Proposal of {self.run_id}"


class RunResult(Document):
    """The whole result, for exports and the API. Pages read `Digest` and `Receipt`."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True, related_name="result")

    def __str__(self) -> str:
        return f"Result of {self.run_id}"


class Digest(models.Model):
    """What the audit page draws."""

    run = models.OneToOneField(Run, models.CASCADE, primary_key=True, related_name="digest")
    data = models.JSONField(default=dict)

    def __str__(self) -> str:
        return f"Digest of {self.run_id}"


class Receipt(Record):
    """What the audit found for one agent in one run."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="receipts")
    agent = models.ForeignKey(Agent, models.SET_NULL, null=True, related_name="receipts")
    name = models.CharField(max_length=NAME_LENGTH, help_text="Hers, in the run's input.")
    position = models.PositiveIntegerField()
    standby = models.BooleanField(default=False)
    value = models.FloatField()
    maximin_ratio = models.FloatField(null=True)
    envies = models.PositiveIntegerField()
    ef1_violations = models.PositiveIntegerField()
    bundle = models.JSONField(default=list, help_text="Good names, once a copy.")
    data = LargeJSONField(default=dict, help_text="The audit's receipt, with others' names.")

    class Meta:
        ordering = ("position",)
        constraints = (models.UniqueConstraint("run", "name", name="one_receipt"),)

    def __str__(self) -> str:
        return self.name
