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
EXTRAS = {"serve": "ifc", "import": "ifc", "batch": "cluster"}


def set_up(requirement: str, name: str) -> bool:
    """Install once, and again whenever the dependencies or the folder's place change. Whether it is installed."""
    stamp = ENVIRONMENT / f"installed-{name}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return True
    print(f"Installing concio and what it needs in {ENVIRONMENT} ...", file=sys.stderr)
    if subprocess.call([sys.executable, "-m", "venv", str(ENVIRONMENT)], stdout=sys.stderr):
        sys.exit("Python could not make a virtual environment. On Debian or Ubuntu, install python3-venv.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", requirement]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        return False
    stamp.write_text(wanted, encoding="ascii")
    return True


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("concio needs Python 3.11 or later: https://www.python.org/downloads/")
    command = arguments[0] if arguments else ""
    if not (set_up(".[test]", "test") if command == "test" else set_up(".", "program")):
        sys.exit("The installation failed. Check the network connection, and run the command again.")
    if command == "test":
        return subprocess.call([str(PYTHON), "-m", "pytest", *arguments[1:]], cwd=ROOT)
    if extra := EXTRAS.get(command):
        set_up(f".[{extra}]", extra)  # should it fail, concio says so where it needs it
    return subprocess.call([str(PYTHON), "-m", "concio", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
