"""Loaded by every Python process of the cluster tests. Logs each address used, and blocks any but 127.0.0.1 beforehand."""

import os
import sys
from pathlib import Path
from typing import Any

LOG = Path(os.environ["ADDRESS_LOG"])


def audit(event: str, arguments: tuple[Any, ...]) -> None:
    if event in ("socket.bind", "socket.connect", "socket.sendto", "socket.sendmsg") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"):
        host = arguments[0]
    else:
        return
    with LOG.open("a") as log:
        log.write(f"{os.getpid()} {event} {host}\n")
    if host != "127.0.0.1":
        raise PermissionError(f"{event} to {host!r}: the tests may use 127.0.0.1 only.")


sys.addaudithook(audit)
