"""Keep secrets and forged lines out of the log."""

import logging
import re

# Personal links, invitations and password resets carry their secret as one long segment of a path.
# A UUID is an object's id, which opens nothing by itself and is worth having in a log.
SECRET_SEGMENT = re.compile(
    r"(?<=[/=])(?![0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}(?![\w-]))[\w%:-]{20,}", re.ASCII
)


class Formatter(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:
        line = SECRET_SEGMENT.sub("[hidden]", super().formatMessage(record))
        return line.replace("\r", "\\r").replace("\n", "\\n")
