"""Runs the chosen cases. The arguments are the command to measure, then the names to look for."""

import sys
from importlib.metadata import version

from tables import print_header, print_row

from .row import HEADER, Case

try:
    from . import algorithms, combinatorial, jobs, kernels
except ModuleNotFoundError as error:
    sys.exit(f"error: {sys.executable} lacks {error.name}\nhelp: leave out --python")

PEERS = ["genoxide", "moocore", "pygmo", "pymoo", "pymoors", "scipy"]


def main() -> None:
    frontbench, *wanted = sys.argv[1:]
    cases: list[Case] = [*algorithms.CASES, *combinatorial.CASES, *kernels.CASES, jobs.TwoJobs()]
    chosen = [case for case in cases if not wanted or any(part in case.name for part in wanted)]
    if not chosen:
        names = "".join(f"\n  {case.name}" for case in cases)
        sys.exit(f"error: no case's name has {' or '.join(wanted)}\nhelp: the cases are{names}")

    print("Peers: " + ", ".join(f"{peer} {version(peer)}" for peer in PEERS) + "\n")
    print_header(HEADER)
    faults = []
    for case in chosen:
        row = case.measure(frontbench)
        print_row([case.name, *row.cells()])
        if row.fault:
            faults.append(f"error: {case.name}: {row.fault}")
    if faults:
        sys.exit("\n".join(faults))


main()
