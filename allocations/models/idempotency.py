"""Answers kept so that a retried API request is not carried out twice."""

from django.db import models
from django.utils import timezone

from allocations.models.organisations import ApiToken
from allocations.models.rounds import Round


class StoredAnswer(models.Model):
    token = models.ForeignKey(ApiToken, models.CASCADE, related_name="answers")
    round = models.ForeignKey(Round, models.CASCADE, null=True, related_name="+")
    key = models.CharField(max_length=200)
    request_sha256 = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)
    status = models.PositiveSmallIntegerField(default=0)
    body = models.JSONField(null=True)

    class Meta:
        constraints = (models.UniqueConstraint("token", "key", name="one_answer_a_key"),)

    def __str__(self) -> str:
        return self.key
