"""Agents, goods, categories and clashes. They refer to each other by name."""

from typing import Any

from rest_framework import serializers

from allocations.api.serializers.common import ModelShape, Name, Number, Shape, names
from allocations.api.serializers.formats import whole
from allocations.models import Agent, Category, Clash, Good


class CategoryName(Name):
    def to_representation(self, category: Any) -> str:
        return category.name


class PartSerializer(ModelShape):
    round = serializers.UUIDField(source="round_id", read_only=True)
    name = Name(help_text="Unique in the round. Instances and results use it as the id.")


class AgentSerializer(PartSerializer):
    email = serializers.CharField(max_length=254, allow_blank=True, required=False)
    max_goods = whole(allow_null=True, required=False, help_text="Her own total, in place of the round's.")
    limits = serializers.DictField(child=whole(), required=False, help_text="Her own limit, by category.")
    excluded = names(required=False, help_text="Goods she may not get.")
    answered = serializers.SerializerMethodField()

    class Meta:
        model = Agent
        fields = (
            "id",
            "round",
            "name",
            "external_id",
            "email",
            "max_goods",
            "limits",
            "excluded",
            "answered",
        )
        validators = ()

    def get_answered(self, agent: Agent) -> bool:
        return hasattr(agent, "valuation")


class GoodSerializer(PartSerializer):
    category = CategoryName(allow_null=True, required=False)
    copies = whole(1, required=False)
    limit = whole(1, required=False, help_text="How many copies one agent may hold.")
    appraisal = Number(allow_null=True, required=False, help_text="Its value, in a round without ballots.")

    class Meta:
        model = Good
        fields = (
            "id",
            "round",
            "name",
            "external_id",
            "description",
            "category",
            "copies",
            "limit",
            "appraisal",
        )
        validators = ()


class CategorySerializer(PartSerializer):
    parent = CategoryName(allow_null=True, required=False)
    limit = whole(allow_null=True, required=False, help_text="Most goods one agent may hold from it.")

    class Meta:
        model = Category
        fields = ("id", "round", "name", "parent", "limit")
        validators = ()


class ClashSerializer(PartSerializer):
    name = Name(allow_blank=True, required=False)
    goods = names(help_text="An agent may hold only one of them.")

    class Meta:
        model = Clash
        fields = ("id", "round", "name", "goods")


class AgentRowSerializer(AgentSerializer):
    name = Name(required=False, help_text="Needed unless the external id matches.")


class GoodRowSerializer(GoodSerializer):
    name = Name(required=False, help_text="Needed unless the external id matches.")


class AffectedSerializer(Shape):
    affected_agents = names(help_text="Those whose ballots asked for it. The rest of each ballot stands.")


class LinkSerializer(Shape):
    agent = serializers.UUIDField()
    name = Name()
    external_id = serializers.CharField(allow_blank=True)
    url = serializers.CharField(allow_null=True, help_text="Null while revoked.")
    token = serializers.CharField(allow_null=True, help_text="Her bearer token for this API.")


class NameFilter(Shape):
    name = Name(required=False)
    search = serializers.CharField(source="name__icontains", required=False, help_text="Part of the name.")


class GoodFilter(NameFilter):
    external_id = serializers.CharField(required=False)
    category = Name(source="category__name", required=False)


class AgentFilter(NameFilter):
    external_id = serializers.CharField(required=False)
    email = serializers.CharField(source="email__iexact", required=False)
    answered = serializers.BooleanField(required=False)

    def validate(self, lookups: dict[str, Any]) -> dict[str, Any]:
        if "answered" in lookups:
            lookups["valuation__isnull"] = not lookups.pop("answered")
        return lookups
