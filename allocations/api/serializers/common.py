"""What the serializers share. They check a body's shape; the services check its sense."""

from collections.abc import Mapping
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from allocations.api.errors import CODES, SERVICE_ERRORS
from allocations.engine.limits import MAX_ID_LENGTH
from allocations.engine.wording import quote, suggestion

TEXT = {"type": "string"}
NUMBER = {"type": "number", "minimum": 0}


class Strict:
    """Refuses an unknown field by name, so that a misspelling is never ignored."""

    fields: Any

    def to_internal_value(self, data: Any) -> Any:
        problems, passed = {}, None
        try:
            passed = super().to_internal_value(data)  # type: ignore[misc]
        except serializers.ValidationError as error:
            problems = dict(error.detail)
        for field in data if isinstance(data, Mapping) else ():
            if field not in self.fields:
                problems[field] = [f"There is no field {quote(field)}.{suggestion(field, self.fields)}"]
        if problems:
            raise serializers.ValidationError(problems)
        return passed


class Shape(Strict, serializers.Serializer):
    pass


class ModelShape(Strict, serializers.ModelSerializer):
    pass


class Name(serializers.CharField):
    """An agent's, good's or category's name, which is matched exactly."""

    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=MAX_ID_LENGTH, trim_whitespace=False, **options)


def names(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=Name(), **options)


class AsIs(serializers.Field):
    """JSON that is too large to check twice, or is stored as it will be sent."""

    def to_internal_value(self, data: Any) -> Any:
        return data

    def to_representation(self, value: Any) -> Any:
        return value


@extend_schema_field({"type": "object", "additionalProperties": {}})
class Object(AsIs):
    def to_internal_value(self, data: Any) -> Any:
        if not isinstance(data, Mapping):
            raise serializers.ValidationError("This must be an object.")
        return data


@extend_schema_field({"type": "object", "additionalProperties": NUMBER})
class Values(Object):
    pass


@extend_schema_field({"type": "object", "additionalProperties": {"type": "array", "items": TEXT}})
class Bundles(Object):
    pass


@extend_schema_field({"type": "number"})
class Number(AsIs):
    """Unlike FloatField, it keeps a whole number whole."""


class ProblemSerializer(Shape):
    code = serializers.ChoiceField(sorted({*CODES.values(), *(code for _, _, code in SERVICE_ERRORS)}))
    field = serializers.CharField(allow_blank=True, help_text="A path such as `instance.goods[3].copies`.")
    message = serializers.CharField(help_text="For people: the cause and the way out.")


class RefusalSerializer(Shape):
    errors = ProblemSerializer(many=True)


class SavedSerializer(Shape):
    created = serializers.IntegerField()
    updated = serializers.IntegerField()
    ids = serializers.ListField(child=serializers.UUIDField(), help_text="One for each row, in order.")


class CountSerializer(Shape):
    count = serializers.IntegerField()
