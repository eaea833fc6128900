"""What the OpenAPI schema says of every operation."""

import re
from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import get_doc

from allocations.api.serializers.common import RefusalSerializer

REFUSALS = {
    "400": "The request is wrong. Each error names its field.",
    "401": "The token is missing, unknown, expired or revoked.",
    "403": "This token may not do that.",
    "404": "There is no such thing, or it belongs to another organisation.",
    "409": "It cannot be done in the present state, or is based on an old revision.",
    "413": "The body is too large.",
    "415": "The body has the wrong Content-Type.",
    "429": "Too many requests. Wait for the seconds given in Retry-After.",
    "503": "The database cannot be reached. Try again.",
}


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

    def _is_list_view(self, serializer: Any = None) -> bool:
        return bool(getattr(serializer, "many", False))

    def _get_paginator(self) -> Any:
        return self.view.pagination_class() if self.method == "GET" else None

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            schema = self.resolve_serializer(RefusalSerializer(), "response").ref
            for status, description in REFUSALS.items():
                if status != "415" or "requestBody" in operation:
                    content = {"application/json": {"schema": schema}}
                    operation["responses"][status] = {"description": description, "content": content}
        return operation
