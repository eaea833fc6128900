"""Matching a file's names with those of a list or a round."""

from collections.abc import Mapping

from allocations.formats.draft import Entry
from allocations.formats.names import KnownNames, fold


def match_names(entries: Mapping[str, Entry], known: Mapping[str, str]) -> dict[str, str]:
    """The known name of each entry that has one. `known` gives each name's email address, or "".

    An address that only one known agent has decides first, and then the name.
    """
    names = KnownNames(known)
    owners: dict[str, list[str]] = {}
    for name, email in known.items():
        if email:
            owners.setdefault(fold(email), []).append(name)
    matched = {}
    for name, entry in entries.items():
        by_email = owners.get(fold(entry.fields.get("email") or name), [])
        if found := by_email[0] if len(by_email) == 1 else names.find(name):
            matched[name] = found
    return matched
