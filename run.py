"""Sets concio up in the folder .venv beside this file, then runs it. It needs only Python 3.11 or later.

python run.py assess examples/house.yaml --out results    any concio command
python run.py test                                        the tests
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up(requirement: str, name: str) -> None:
    """Install once, and again whenever the dependencies or the folder's place change."""
    stamp = ENVIRONMENT / f"installed-{name}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print(f"Installing concio and what it needs in {ENVIRONMENT} ...", file=sys.stderr)
    if subprocess.call([sys.executable, "-m", "venv", str(ENVIRONMENT)], stdout=sys.stderr):
        sys.exit("Python could not make a virtual environment. On Debian or Ubuntu, install python3-venv.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", requirement]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        sys.exit("The installation failed. Check the network connection, and run the command again.")
    stamp.write_text(wanted, encoding="ascii")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("concio needs Python 3.11 or later: https://www.python.org/downloads/")
    if arguments[:1] == ["test"]:
        set_up(".[test]", "test")
        return subprocess.call([str(PYTHON), "-m", "pytest", *arguments[1:]], cwd=ROOT)
    set_up(".", "program")
    return subprocess.call([str(PYTHON), "-m", "concio", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
