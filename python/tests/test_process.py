"""The life of the Java process."""

import os
import re
import signal
import subprocess
import sys
import threading
import time
import zipfile
from pathlib import Path

import pytest

import epigraph
from epigraph import _process

TEXT = "model M = SIS(beta = 0.5, gamma = 1) on complete(nodes = 5) { closure individual initial I = 0.1 }"
ENDLESS = TEXT.replace("individual", "stochastic(runs = 1e8)").replace("5)", "500)")


def test_it_is_started_again_after_a_crash():
    model = epigraph.parse(TEXT).model()
    threshold = model.threshold("beta")
    _process._process.java.kill()
    assert model.equilibrium().fractions["I"] == pytest.approx(0.5)
    assert list(threshold.nodes["eigenvector"]) == pytest.approx([1] * 5)


def test_a_crash_of_java_leaves_no_file(tmp_path):
    script = ("import epigraph, resource, signal; from epigraph import _process; "
              "resource.setrlimit(resource.RLIMIT_CORE, [resource.getrlimit(resource.RLIMIT_CORE)[1]] * 2); "
              f"epigraph.parse({TEXT!r}); process = _process._process; "
              "process.java.send_signal(signal.SIGSEGV); process.java.wait(); "
              "print(process.failure())")
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "SIGSEGV" in run.stdout
    assert not list(tmp_path.iterdir())


def test_the_package_holds_the_licences_that_its_notice_links():
    package = Path(epigraph.__file__).parent
    texts = set(re.findall(r"]\((.+?)\)", (package / "NOTICE.md").read_text()))
    assert "licences/ANTLR.txt" in texts
    with zipfile.ZipFile(package / "epigraph.jar") as jar:
        for text in texts:
            assert (package / text).read_bytes() == jar.read(f"META-INF/notices/{text}")


def test_ctrl_c_stops_the_work_and_keeps_the_models():
    model = epigraph.parse(TEXT).model()
    endless = epigraph.parse(ENDLESS).model()
    # A job that a shell put in the background inherits an ignored SIGINT.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        endless.simulate(1000, 1000)
    assert model.threshold("beta").critical == pytest.approx(0.25)


def test_it_ends_with_a_python_that_is_killed_in_the_middle_of_a_call():
    script = (f"import epigraph; m = epigraph.parse({ENDLESS!r}).model(); "
              "print(epigraph._process._process.java.pid, flush=True); m.simulate(1000, 1000)")
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as python:
        java = python.stdout.readline().decode().strip()
        time.sleep(1)
        python.kill()
    for _ in range(300):
        if subprocess.run(["ps", "-o", "stat=", "-p", java], capture_output=True).stdout[:1] in (b"", b"Z"):
            return
        time.sleep(0.1)
    pytest.fail("Java is still running")


def test_without_java_the_message_says_what_to_install():
    run = subprocess.run([sys.executable, "-c", "import epigraph; epigraph.parse('')"], capture_output=True, text=True,
                         env={**os.environ, "PATH": "", "JAVA_HOME": ""})
    assert "JavaError" in run.stderr and "17 or later" in run.stderr
