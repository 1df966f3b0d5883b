"""Sets `frontbench tune` beside random search and Optuna's TPE, and prints a Markdown table.

Each tuner has the same space, training instances and number of runs. A trial of the two rivals is
one run on each training instance, with the same seeds for all trials, and counts by the mean score.
Every winner is then measured by its mean score on the held-out instances, with new seeds.

It fails unless, on each task and by the rank-sum test over the repeats, racing is significantly
better than random search and not significantly worse than TPE. It needs optuna and scipy.
"""

import argparse
import json
import statistics
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import optuna
from commands import add_frontbench_option, call, cpu_seconds, frontbench_command, read_rows
from scipy.stats import mannwhitneyu

Params = Mapping[str, object]

ALPHA = 0.05
HELD_OUT_RUNS = 20
HELD_OUT_SEED = 1_000_000


@dataclass
class Task:
    algorithm: str
    space: dict[str, dict[str, Any]]
    training: list[str]
    held_out: list[str]
    size: dict[str, int]
    indicator: dict[str, object]
    maximize: bool

    def study(self, problems: Sequence[str], seed: int, runs: int) -> dict[str, object]:
        return {
            "seed": seed,
            "runs": runs,
            "population": 28,
            "evaluations": 1400,
            "snapshots": 0,
            "archive": False,
            "algorithms": [self.algorithm],
            "problems": [{"name": problems, **self.size}],
            "indicators": [{"normalize": "front", "front_points": 200, **self.indicator}],
            "report": {"figures": "none"},
        }


TASKS = [
    Task(
        algorithm="moead",
        space={
            "scalarizer": {"values": ["ws", "tch", "asf", "pbi"]},
            "theta": {"min": 0.1, "max": 20.0, "log": True, "when": {"scalarizer": "pbi"}},
            "neighbours": {"min": 2, "max": 28},
            "crossover_rate": {"min": 0.0, "max": 1.0},
            "crossover_index": {"min": 1.0, "max": 100.0, "log": True},
            "mutation_rate": {"min": 0.005, "max": 1.0, "log": True},
            "mutation_index": {"min": 1.0, "max": 100.0, "log": True},
        },
        training=["wfg1", "wfg3", "wfg5", "wfg7", "wfg9"],
        held_out=["wfg2", "wfg4", "wfg6", "wfg8"],
        size={"objectives": 3, "variables": 12},
        indicator={"name": "hv"},
        maximize=True,
    ),
    Task(
        algorithm="gde3",
        space={
            "base": {"values": ["random", "target"]},
            "scale_factor": {"min": 0.0, "max": 2.0},
            "crossover_rate": {"min": 0.0, "max": 1.0},
            "mutation_rate": {"min": 0.005, "max": 1.0, "log": True},
            "mutation_index": {"min": 1.0, "max": 100.0, "log": True},
        },
        training=["zdt1", "zdt3", "uf1", "uf3", "uf7"],
        held_out=["zdt2", "zdt6", "uf2", "uf4"],
        size={"variables": 10},
        indicator={"name": "igd-plus"},
        maximize=False,
    ),
]


@dataclass
class Bench:
    frontbench: str
    task: Task
    budget: int

    def rows(self, command: str, study: Mapping[str, object], file: str) -> list[dict[str, str]]:
        """A CSV file of the folder that a command writes."""
        with tempfile.TemporaryDirectory() as folder:
            path, out = Path(folder, "study.yaml"), Path(folder, "out")
            path.write_text(json.dumps(study), encoding="utf-8")
            call([self.frontbench, command, path, "--out", out, "--jobs", "1"])
            return read_rows(out / file)

    def means(self, study: Mapping[str, object], all_params: Sequence[Params]) -> list[float]:
        """The mean score of each configuration."""
        entries = [
            {"name": self.task.algorithm, "label": f"c{at}", "params": params}
            for at, params in enumerate(all_params)
        ]
        study = {**study, "algorithms": entries, "statistics": {"control": "c0"}}
        rows = self.rows("run", study, "report/scores.csv")
        return [
            statistics.fmean(float(row["value"]) for row in rows if row["algorithm"] == f"c{at}")
            for at in range(len(entries))
        ]

    def racing(self, seed: int) -> Params:
        task = self.task
        study = task.study(task.training + task.held_out, seed, runs=1)
        study["tune"] = {"params": task.space, "problems": task.training, "budget": self.budget}
        rows = self.rows("tune", study, "tuning/parameters.csv")
        return {row["parameter"]: row["tuned"] for row in rows if row["tuned"]}

    def random_search(self, seed: int) -> Params:
        trials = self.budget // len(self.task.training)
        return self.sampled(optuna.samplers.RandomSampler(seed=seed), seed, batch=trials - 1)

    def tpe(self, seed: int) -> Params:
        return self.sampled(optuna.samplers.TPESampler(seed=seed), seed, batch=1)

    def sampled(self, sampler: optuna.samplers.BaseSampler, seed: int, batch: int) -> Params:
        """The best of the defaults, which racing tries too, and of a sampler's trials."""
        task = self.task
        study = task.study(task.training, seed, runs=1)
        direction = "maximize" if task.maximize else "minimize"
        search = optuna.create_study(sampler=sampler, direction=direction)
        for _ in range((self.budget // len(task.training) - 1) // batch):
            trials = [search.ask() for _ in range(batch)]
            drawn = [suggest(trial, task.space) for trial in trials]
            for trial, mean in zip(trials, self.means(study, drawn), strict=True):
                search.tell(trial, mean)
        [default] = self.means(study, [{}])
        return {} if (default > search.best_value) == task.maximize else dict(search.best_params)


def suggest(trial: optuna.Trial, space: Mapping[str, Mapping[str, Any]]) -> Params:
    for name, among in space.items():
        if any(trial.params[parent] != value for parent, value in among.get("when", {}).items()):
            continue
        if "values" in among:
            trial.suggest_categorical(name, among["values"])
        elif isinstance(among["min"], int):
            trial.suggest_int(name, among["min"], among["max"])
        else:
            trial.suggest_float(name, among["min"], among["max"], log=among.get("log", False))
    return dict(trial.params)


def compare(bench: Bench, repeats: int) -> bool:
    """Prints one task's rows, and says whether racing does as it must."""
    task = bench.task
    tuners: dict[str, Callable[[int], Params]] = {
        "racing": bench.racing,
        "random search": bench.random_search,
        "TPE": bench.tpe,
    }
    held_out = task.study(task.held_out, HELD_OUT_SEED, HELD_OUT_RUNS)
    title = f"{task.algorithm}, {task.indicator['name']}"
    print(f"| {title} | none | {bench.means(held_out, [{}])[0]:.4f} | | | |")
    scores, verdicts = {}, {}
    for name, tuner in tuners.items():
        own = scores[name] = bench.means(held_out, [tuner(seed + 1) for seed in range(repeats)])
        print(f"{title}, {name}: {own} after {cpu_seconds():.0f} s of CPU", file=sys.stderr)
        test = mannwhitneyu(scores["racing"], own)
        is_ahead = (test.statistic > repeats**2 / 2) == task.maximize
        verdicts[name] = (
            "no different" if test.pvalue >= ALPHA else ["worse", "better"][int(is_ahead)]
        )
        against = "" if name == "racing" else f"{verdicts[name]} (p = {test.pvalue:.2g})"
        print(
            f"| | {name} | {statistics.fmean(own):.4f} | {statistics.stdev(own):.4f} "
            f"| {min(own):.4f} to {max(own):.4f} | {against} |",
            flush=True,
        )
    return verdicts["random search"] == "better" and verdicts["TPE"] != "worse"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add_frontbench_option(parser)
    parser.add_argument("--repeats", type=int, default=10, help="tunings by each tuner (10)")
    parser.add_argument("--budget", type=int, default=600, help="runs for each tuning (600)")
    options = parser.parse_args()
    if options.repeats < 2:
        parser.error("give at least 2 repeats")
    frontbench = frontbench_command(options.frontbench)
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    print("| Task | Tuner | Mean | SD | Range | Racing is |\n|---|---|--:|--:|---|---|")
    held = [compare(Bench(frontbench, task, options.budget), options.repeats) for task in TASKS]
    if not all(held):
        sys.exit("error: racing does not both beat random search and match TPE on every task")


if __name__ == "__main__":
    main()
