"""The one Java process, which answers lines of JSON."""

from __future__ import annotations

import atexit
import itertools
import json
import os
import queue
import shlex
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Any

from ._errors import EpigraphError, JavaError

# What a missing or old Java says. Java 8 takes the file of options for the main class.
TOO_OLD = ("UnsupportedClassVersion", "Unrecognized", "Unable to locate a Java", "load main class @")
INSTALL = ("install a Java runtime, 17 or later (apt install default-jre-headless, brew install openjdk, or "
           "conda install -c conda-forge openjdk), and put java on the PATH or set JAVA_HOME")
# After Ctrl+C, work that has not stopped within this time is ended with its process.
PATIENCE_SECONDS = 1.0


def _command() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=str(Path(home, "bin")))) or shutil.which("java")
    if not java:
        raise JavaError("Epigraph needs Java, and found none", INSTALL)
    jar = Path(os.environ.get("EPIGRAPH_JAR") or Path(__file__).with_name("epigraph.jar"))
    options = jar.with_name("java.options")
    if not options.exists():
        options = Path(__file__).with_name("java.options")
    return [java, f"@{options}", *shlex.split(os.environ.get("EPIGRAPH_OPTS", "")),
            "-cp", str(jar), "org.epigraph.cli.Main", "pipe", "python"]


class _Process:
    """It ends when its input closes, which the system sees to however Python ends."""

    def __init__(self) -> None:
        environment = dict(os.environ)
        # In the plain C locale Java cannot open a file that has an accent in its name.
        if (environment.get("LC_ALL") or environment.get("LC_CTYPE") or environment.get("LANG", "C")) in ("C", "POSIX"):
            environment["LC_ALL"] = "C.UTF-8"
        command = _command()
        self.errors = tempfile.TemporaryFile()
        # In a group of its own, so that Ctrl+C reaches only Python.
        self.java = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.errors,
                                     env=environment, start_new_session=True,
                                     creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0))
        self.lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        # A thread reads, so that an interruption never leaves half a line behind.
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        assert self.java.stdout
        with self.java.stdout:
            for line in self.java.stdout:
                if line.startswith(b'{"id":') and line.endswith(b"\n"):
                    self.lines.put(line)
        self.lines.put(b"")

    def send(self, call: dict[str, Any]) -> None:
        assert self.java.stdin
        try:
            self.java.stdin.write(json.dumps(call, allow_nan=False).encode() + b"\n")
            self.java.stdin.flush()
        except OSError:
            pass  # The reader then meets the end, and that is reported.

    def ask(self, call: dict[str, Any]) -> bytes:
        try:
            self.send(call)
            while True:
                try:
                    # With a timeout, since on Windows an endless wait cannot be interrupted.
                    return self.lines.get(timeout=0.2)
                except queue.Empty:
                    continue
        except BaseException:
            self._interrupt()
            raise

    def _interrupt(self) -> None:
        stopped = False
        try:
            self.send({"want": "cancel"})
            stopped = bool(self.lines.get(timeout=PATIENCE_SECONDS))
        except queue.Empty:
            pass
        finally:
            if not stopped:
                self.stop()

    def stop(self) -> None:
        self.java.kill()
        self.java.wait()

    def failure(self) -> JavaError:
        self.stop()
        self.errors.seek(0)
        said = self.errors.read().decode(errors="replace").strip()
        # The report of a crash begins with its cause, and ends with a long description of the machine.
        crash = said.find("A fatal error")
        said = said[crash:][:1000] if crash >= 0 else said[-1000:]
        if any(sign in said for sign in TOO_OLD):
            return JavaError(f"Java did not start: {said}", INSTALL)
        return JavaError(f"Epigraph's Java process ended with status {self.java.returncode}. {said}".strip(),
                         "the next call starts it again; EPIGRAPH_OPTS=-Xmx8g sets its memory")


_lock = threading.Lock()
_process: _Process | None = None
_numbers = itertools.count()


def call(want: str, question: dict[str, Any], table: str = "", scenario: str = "") -> Any:
    global _process
    with _lock:
        # If the process had died before this call, the call is tried once more in a new one.
        for is_last in (_process is None, True):
            if _process is None or _process.java.poll() is not None:
                _process, is_last = _Process(), True
            line = _process.ask({"id": next(_numbers), "want": want, "question": question, "table": table,
                                 "scenario": scenario})
            if line:
                break
            failure, _process = _process.failure(), None
            if is_last:
                raise failure
    reply = json.loads(line)
    if "errors" in reply:
        text = "".join(error.get("text", "") for error in reply["errors"])
        first: dict[str, Any] = {**reply["errors"][0], "text": text}
        raise EpigraphError(**first)
    return reply["value"]


@atexit.register
def _stop() -> None:
    if _process is not None:
        _process.stop()


def _disown() -> None:
    """A forked child starts a process of its own, and must not hold its parent's open."""
    global _lock, _process
    if _process is not None and _process.java.stdin:
        _process.java.stdin.close()
    _lock, _process = threading.Lock(), None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)
