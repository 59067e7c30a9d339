"""Puts the product's jar in the package, after building it from the checkout that this folder lies in."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent


class BuildWithJar(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        if not (ROOT / "pom.xml").exists():
            raise SystemExit("epigraph is built from its whole repository; install from git, or from a wheel")
        # The launcher builds only what is stale, and says what is missing.
        build = ["sh", "epigraph", "--version"]
        if os.name == "nt":
            build = ["mvn.cmd", "-B", "-q", "-Dquick", "-Dlauncher", "-DskipTests", "-pl", "cli", "-am", "package"]
        subprocess.run(build, cwd=ROOT, check=True)
        package = Path(self.build_lib) / "epigraph"
        for name in ("epigraph.jar", "java.options"):
            shutil.copy(ROOT / "cli/target/lib" / name, package)
        shutil.copytree(ROOT / "cli/target/classes/META-INF/notices", package, dirs_exist_ok=True)


setup(cmdclass={"build_py": BuildWithJar})
