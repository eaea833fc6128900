"""What the OpenAPI schema says of every operation."""

import re
from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import get_doc

from allocations.api.config import REFUSALS
from allocations.api.serializers.common import RefusalSerializer


class Bearer(OpenApiAuthenticationExtension):
    target_class = "allocations.api.authentication.BearerAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class Schema(AutoSchema):
    """A handler's docstring gives its summary and description; every operation lists the refusals."""

    def _paragraphs(self) -> list[str]:
        text = get_doc(getattr(self.view, self.method.lower()))
        return [re.sub(r"\s+", " ", paragraph) for paragraph in text.split("\n\n")]

    def get_summary(self) -> str:
        return self._paragraphs()[0].removesuffix(".")

    def get_description(self) -> str:
        return "\n\n".join(self._paragraphs()[1:])

    def get_tags(self) -> list[str]:
        return [self.view.__module__.rpartition(".")[2].capitalize()]

    def _map_basic_serializer(self, serializer: Any, direction: str) -> Any:
        """A serializer's docstring is about the code, and stays out of the schema."""
        schema = super()._map_basic_serializer(serializer, direction)
        schema.pop("description", None)
        return schema

    def _is_list_view(self, serializer: Any = None) -> bool:
        return bool(getattr(serializer, "many", False))

    def _get_paginator(self) -> Any:
        return self.view.pagination_class() if self.method == "GET" else None

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            self.resolve_serializer(RefusalSerializer(), "response")
            for status in REFUSALS:
                if status != "415" or "requestBody" in operation:
                    operation["responses"][status] = {"$ref": f"#/components/responses/Refused{status}"}
        return operation
