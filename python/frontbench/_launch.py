"""What frontbench starts: `python _launch.py TOOLKIT SCRIPT COPIES UNTRACKED`.

It runs before the package can be imported, and so says in plain words what is missing.
"""

import importlib.util
import json
import os
import sys
from pathlib import Path

_OLDEST = (3, 10)


def _refuse(lack: str, mend: str) -> None:
    message = f"{sys.executable} {lack}\nhelp: {mend}, or set FRONTBENCH_PYTHON to another Python"
    print("@frontbench", json.dumps({"type": "error", "message": message}))
    sys.exit(1)


def _main() -> None:
    package = os.path.dirname(os.path.abspath(__file__))
    # Python puts this folder first, where the adapter `pymoo.py` would hide pymoo itself.
    sys.path[:] = [folder for folder in sys.path if folder != os.path.realpath(package)]
    if sys.version_info < _OLDEST:
        _refuse("is older than Python 3.10", "upgrade it")
    if importlib.util.find_spec("numpy") is None:
        _refuse("has no NumPy", "install it with `pip install numpy`")

    # The copy that came with the binary must win over an installed one of another release.
    sys.path.insert(0, os.path.dirname(package))
    from frontbench._server import serve

    del sys.path[0]
    os.environ["FRONTBENCH_TOOLKIT"] = sys.argv[1]
    serve(*map(Path, sys.argv[2:]))


if __name__ == "__main__":
    _main()
