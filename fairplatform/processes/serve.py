"""Site, worker and scheduler under one command."""

import os
import signal
import socket
import subprocess
import sys
import threading
import time

from fairplatform.processes import scheduler
from fairplatform.processes.lifetime import PARENT, logger

GRACE_SECONDS = 8
RESTART_SECONDS = 2


def run(listener: socket.socket, *, worker: bool, stop: threading.Event) -> bool:
    """Serve until `stop` is set, replacing a worker that dies. False if the web server died first."""
    socket_fd = listener.fileno()
    web = _start(
        "gunicorn", "-c", "python:fairplatform.processes.web", f"--bind=fd://{socket_fd}", fd=socket_fd
    )
    workers = [_start("fairplatform", "worker")] if worker else []
    clock = threading.Thread(target=scheduler.run, args=(stop,), daemon=True)
    clock.start()
    try:
        while not stop.wait(0.2):
            if web.poll() is not None:
                return stop.wait(0.5)  # a signal to the whole group may reach the child first
            if workers and workers[0].poll() is not None and not stop.wait(RESTART_SECONDS):
                logger.error("The worker ended with status %s. Starting another.", workers[0].returncode)
                workers = [_start("fairplatform", "worker")]
        return True
    finally:
        stop.set()
        _end([web, *workers])
        clock.join(1)


def _start(module: str, *arguments: str, fd: int | None = None) -> subprocess.Popen[bytes]:
    # A child inherits this, so Ctrl-C while it is still loading does not end it in a traceback.
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        return subprocess.Popen(
            [sys.executable, "-m", module, *arguments],
            env={**os.environ, PARENT: str(os.getpid())},
            stdin=subprocess.DEVNULL,
            pass_fds=() if fd is None else (fd,),
        )
    finally:
        signal.signal(signal.SIGINT, handler)


def _end(children: list[subprocess.Popen[bytes]]) -> None:
    for child in children:
        child.terminate()
    deadline = time.monotonic() + GRACE_SECONDS
    for child in children:
        try:
            child.wait(max(0, deadline - time.monotonic()))
        except subprocess.TimeoutExpired:
            child.kill()
            child.wait()
