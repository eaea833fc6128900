"""Forms that take a file."""

from typing import Any

from django import forms

from allocations.engine.limits import MAX_FILE_BYTES
from allocations.formats.options import File
from allocations.formats.size import MAX_FILE_MEGABYTES
from allocations.models.base import NAME_LENGTH


class FileField(forms.FileField):
    """Gives a `File`. Its content, not its name, decides how it is read."""

    def clean(self, data: Any, initial: Any = None) -> File | None:
        sent = super().clean(data, initial)
        if sent and sent.size > MAX_FILE_BYTES:
            raise forms.ValidationError(f"The file is larger than the limit of {MAX_FILE_MEGABYTES} MB.")
        return File(sent.read(), sent.name) if sent else None


class FileOrTextForm(forms.Form):
    file = FileField(label="Choose a file", required=False, help_text="CSV, TSV, xlsx or ods, up to 50 MB.")
    text = forms.CharField(
        label="Or paste rows here",
        required=False,
        strip=False,
        help_text="Cells copied from a spreadsheet keep their columns.",
        widget=forms.Textarea({"rows": 8, "spellcheck": "false", "wrap": "off"}),
    )

    def clean(self) -> None:
        file, text = self.cleaned_data.get("file"), self.cleaned_data.get("text", "")
        if not self.errors and bool(file) == bool(text.strip()):
            raise forms.ValidationError("Choose a file or paste some rows, but not both.")
        self.cleaned_data["file"] = file or File(text.encode())


class AllocationForm(FileOrTextForm):
    reason = forms.CharField(label="Where it comes from", required=False, max_length=NAME_LENGTH)


class NewRoundForm(forms.Form):
    file = FileField(help_text="CSV, TSV, xlsx, ods, PrefLib, or JSON of ours or of fairpyx, up to 50 MB.")
    name = forms.CharField(
        label="Name of the round",
        required=False,
        max_length=NAME_LENGTH,
        help_text="The file's, if left empty.",
    )
