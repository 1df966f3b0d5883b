"""Measures `import` on 1,000 of PlatEMO's result files, with scoring and the whole report.

Each file has ten populations of 100 solutions of DTLZ2, none of which survives to the next.
The program fails if the import takes a minute or 500 MB.
"""

import argparse
import math
import random
import struct
import sys
import tempfile
import time
import zlib
from collections.abc import Sequence
from itertools import accumulate
from pathlib import Path

from commands import add_frontbench_option, frontbench_command, read_rows
from harness import measure

ALGORITHMS, VARIABLES, RUNS = 10, (12, 22, 32, 42), 25
SNAPSHOTS, MEMBERS = 10, 100
MOST_SECONDS, MOST_MEGABYTES = 60, 500


def words(*values: int) -> bytes:
    return struct.pack(f"<{len(values)}I", *values)


def element(kind: int, contents: bytes) -> bytes:
    return words(kind, len(contents)) + contents + bytes(-len(contents) % 8)


def array(kind: int, shape: tuple[int, int], contents: bytes, name: bytes = b"") -> bytes:
    return element(14, words(6, 8, kind, 0, 5, 8, *shape) + element(1, name) + contents)


def row(values: Sequence[float]) -> bytes:
    return array(6, (1, len(values)), element(9, struct.pack(f"<{len(values)}d", *values)))


def octets(values: bytes) -> bytes:
    return array(9, (len(values), 1), element(2, values))


def structure(field: bytes, value: bytes, name: bytes = b"") -> bytes:
    return array(2, (1, 1), element(5, words(len(field))) + element(1, field) + value, name)


def opaque(kind: bytes, contents: bytes) -> bytes:
    names = b"".join(element(1, text) for text in (b"", b"MCOS", kind))
    return element(14, words(6, 8, 17, 0) + names + contents)


def solution(variables: int, spread: float, rng: random.Random) -> list[bytes]:
    """The cells of `dec`, `obj`, `con` and `add`."""
    x = [rng.random(), rng.random()]
    x += [0.5 + spread * (rng.random() - 0.5) for _ in range(variables - 2)]
    radius = 1 + sum((value - 0.5) ** 2 for value in x[2:])
    a, b = (value * math.pi / 2 for value in x[:2])
    direction = (math.cos(a) * math.cos(b), math.cos(a) * math.sin(b), math.sin(a))
    return [row(x), row([radius * part for part in direction]), row([0]), row([])]


def objects(cells: list[bytes]) -> bytes:
    """The variable that holds the solutions, as `readers/src/mat/objects.rs` describes it."""
    count = len(cells) // 4
    parts = [
        b"dec\0obj\0con\0add\0SOLUTION".ljust(32, b"\0"),
        words(0, 0, 0, 0, 0, 5, 0, 0),
        b"",
        bytes(24) + b"".join(words(1, 0, 0, 0, at, at) for at in range(1, count + 1)),
        bytes(8)
        + b"".join(
            words(4, 1, 1, at, 2, 1, at + 1, 3, 1, at + 2, 4, 1, at + 3, 0)
            for at in range(0, len(cells), 4)
        ),
    ]
    ends = [40 + end for end in accumulate(map(len, parts))]
    index = octets(words(3, 5, *ends, *ends[-1:] * 3) + b"".join(parts))
    wrapped = array(1, (len(cells) + 2, 1), index + element(14, b"") + b"".join(cells))
    return octets(b"\0\1IM\0\0\0\0" + structure(b"MCOS\0", opaque(b"FileWrapper__", wrapped)))


def result_file(variables: int, rng: random.Random) -> bytes:
    counts, populations, cells = b"", b"", []
    for at in range(SNAPSHOTS):
        ids = range(at * MEMBERS + 1, (at + 1) * MEMBERS + 1)
        listed = element(6, words(0xDD000000, 2, 1, MEMBERS, *ids, 1))
        counts += row([2500 * (at + 1)])
        populations += opaque(b"SOLUTION", array(13, (MEMBERS + 5, 1), listed))
        cells += [cell for _ in ids for cell in solution(variables, 1 / (at + 1), rng)]
    result = array(1, (SNAPSHOTS, 2), counts + populations, b"result")
    metric = structure(b"runtime\0", row([1 + rng.random()]), b"metric")
    packed = [zlib.compress(variable, 1) for variable in (result, metric, objects(cells))]
    *named, last = (words(15, len(variable)) + variable for variable in packed)
    offset = struct.pack("<Q", 128 + sum(map(len, named)))
    return b"MATLAB 5.0 MAT-file".ljust(116) + offset + b"\0\1IM" + b"".join(named) + last


def write_data(folder: Path) -> int:
    """Writes the files, which are the same for each algorithm, and gives their size."""
    rng, size = random.Random(1), 0
    for variables in VARIABLES:
        for run in range(1, RUNS + 1):
            contents = result_file(variables, rng)
            for algorithm in (f"A{number}" for number in range(ALGORITHMS)):
                (folder / algorithm).mkdir(parents=True, exist_ok=True)
                name = f"{algorithm}_DTLZ2_M3_D{variables}_{run}.mat"
                size += (folder / algorithm / name).write_bytes(contents)
    return size


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_frontbench_option(parser)
    frontbench = frontbench_command(parser.parse_args().frontbench)
    with tempfile.TemporaryDirectory() as folder:
        data, out = Path(folder, "Data"), Path(folder, "out")
        size, began = write_data(data), time.perf_counter()
        indicators = ["--indicator", "hv", "--indicator", "igd"]
        usage = measure([frontbench, "import", str(data), "--out", str(out), *indicators])
        seconds = time.perf_counter() - began
        runs = len(read_rows(out / "report" / "runs.csv"))
    print(
        f"{runs} files of {size / 2**20:.0f} MB in all: {seconds:.1f} s, "
        f"{usage.cpu_seconds:.1f} s of CPU time, {usage.megabytes:.0f} MB"
    )
    if runs != ALGORITHMS * len(VARIABLES) * RUNS:
        sys.exit("error: not every file became a run")
    if seconds >= MOST_SECONDS or usage.megabytes >= MOST_MEGABYTES:
        sys.exit(f"error: the limits are {MOST_SECONDS} s and {MOST_MEGABYTES} MB")


if __name__ == "__main__":
    main()
