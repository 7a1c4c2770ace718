"""Finds the JDK and the compiler that a benchmark measures."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")


def jdk_home() -> Path:
    """The JDK that jflint itself chooses."""
    if home := os.environ.get("JAVA_HOME"):
        return Path(home)
    java = shutil.which("java") or sys.exit("no JDK found: set JAVA_HOME, or put `java` on PATH")
    return Path(java).resolve().parents[1]


def compiler(given: Path | None) -> Path:
    """The one that was given, or else a release build, which this brings up to date."""
    if given is None:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    return (given or TARGET / "release/jflint").resolve()
