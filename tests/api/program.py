"""A client of the API that holds every answer it gets to the committed schema."""

import json
import re
from functools import cache
from pathlib import Path

import yaml
from django.test import Client
from jsonschema import Draft202012Validator

SCHEMA_FILE = Path(__file__).resolve().parents[2] / "docs" / "openapi.yaml"


@cache
def schema():
    return yaml.load(SCHEMA_FILE.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def _with_nulls(node):
    """OpenAPI 3.0's `nullable`, as JSON Schema has it."""
    if isinstance(node, list):
        return [_with_nulls(item) for item in node]
    if not isinstance(node, dict):
        return node
    plain = {key: _with_nulls(value) for key, value in node.items()}
    return {"anyOf": [plain, {"type": "null"}]} if node.get("nullable") else plain


@cache
def _components():
    return _with_nulls(schema()["components"])


def validate(value, shape):
    Draft202012Validator({**_with_nulls(shape), "components": _components()}).validate(value)


class Program:
    def __init__(self, secret):
        self.client = Client(headers={"Authorization": f"Bearer {secret}"})

    def send(self, method, path, body=None, *, key=None):
        """`body` goes as JSON, unless it is bytes already or holds a "file"."""
        url, headers = f"/api/v1/{path}", {"Idempotency-Key": key} if key else {}
        if isinstance(body, dict) and "file" in body:
            response = self.client.post(url, body, headers=headers)
        else:
            data = body if isinstance(body, bytes) else b"" if body is None else json.dumps(body)
            response = self.client.generic(method, url, data, "application/json", headers=headers)
        _check(method, url.partition("?")[0], response)
        return response

    def __call__(self, method, path, body=None, *, status=None, key=None):
        """The decoded answer, which must have this status, or else be a success."""
        response = self.send(method, path, body, key=key)
        assert response.status_code == status if status else response.status_code < 300, response.content
        return response.json() if response.content else None

    def refusal(self, method, path, body=None, *, status=400, key=None):
        """The code and field of each error."""
        errors = self(method, path, body, status=status, key=key)["errors"]
        return [(error["code"], error["field"]) for error in errors]


def _check(method, url, response):
    (operations,) = (
        operations
        for template, operations in schema()["paths"].items()
        if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", template), url)
    )
    promised = operations[method.lower()]["responses"][str(response.status_code)]
    if "$ref" in promised:
        promised = schema()["components"]["responses"][promised["$ref"].rpartition("/")[2]]
    if not response.content:
        assert "content" not in promised
        return
    media = promised["content"][response["Content-Type"].partition(";")[0]]
    if response["Content-Type"] == "application/json":
        validate(response.json(), media["schema"])
