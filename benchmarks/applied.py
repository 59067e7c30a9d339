#!/usr/bin/python3
"""Times what attributes, time and the later analyses cost, each beside a plainer job of the same run."""

import argparse
import random
import shutil
import subprocess
import sys
import time
from datetime import date, timedelta
from pathlib import Path
from typing import Any, Callable

import pandas as pd

from harness import EPIGRAPH, HERE, WORK, Graph, agree, output, print_medians, record


def people(baselines: Path, scale: int) -> None:
    graph = Graph.make(baselines, "uniform", 1_000_000 * scale)
    radius = 1 / graph.run("Threshold", 10)["critical"]
    course, sis = graph.run("Simulate", radius)["seconds"], graph.run("Stochastic", radius)
    for model, rate in (("ByEnds", "a factor for each end"), ("ByLink", "a factor for each link")):
        record(f"simulate, {rate}", "constant rates", graph.run(model, radius)["seconds"], course)
        record(f"a stochastic run, {rate}", "constant rates", graph.run(model + "Run", radius)["seconds"],
               sis["seconds"])
    record("a stochastic run, susceptibility from 0.5 to 1.5", "constant rates",
           graph.run("WideRun", radius)["seconds"], sis["seconds"])
    record("simulate, a seasonal factor", "constant rates", graph.run("Seasonal", radius)["seconds"], course)


def run_log(rows: int) -> Any:
    """A thousand people in ticks of 20 s, with 25 contacts in each, as in a published day at a school."""
    folder = WORK / f"log-{rows}"
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(HERE / "log.epi", folder)
    draw = random.Random(1)
    with (folder / "log.txt").open("w") as log:
        for row in range(rows):
            first, second = draw.sample(range(1000), 2)
            log.write(f"{20 * (row // 25)} {first} {second}\n")
    answer = output(EPIGRAPH, "run", folder / "log.epi", "--set", f"days={rows / 25 * 20 / 86400}", "--json",
                    "--timings", java_options=f"-Xmx{512 * max(1, rows // 1_000_000)}m")
    return answer["results"][0]["seconds"] + answer["networks"]["log"]["seconds"]


def logs(baselines: Path, scale: int) -> None:
    rows = 1_000_000 * scale
    record(f"loading and running a log of {rows:,} rows", "a tenth of them", run_log(rows), run_log(rows // 10))


def tables(baselines: Path, scale: int) -> None:
    """One of 10,000 districts, from a table of 1,000 days."""
    path = WORK / f"districts-{scale}.csv"
    WORK.mkdir(parents=True, exist_ok=True)
    if not path.exists():
        with path.open("w") as table:
            table.write("date,district,cases\n")
            for day in range(1000):
                today = date(2020, 1, 1) + timedelta(day)
                table.writelines(f"{today},D{k},{day * k}\n" for k in range(10_000 * scale))
    start = time.perf_counter()
    ours = output(EPIGRAPH, "table", path, "--json", "--cumulative",
                  '--where=row.district == "D77" && row.date >= "2020-03-01"', java_options="-Xmx256m")
    middle = time.perf_counter()
    kept = pd.read_csv(path).query('district == "D77" and date >= "2020-03-01"')["cases"].diff()
    record(f"one district of {10_000_000 * scale:,} rows", "pandas", middle - start, time.perf_counter() - middle)
    agree("the sum of the cases", sum(ours["values"]["cases"]), kept.sum(), 0)


def links(baselines: Path, scale: int) -> None:
    for kind in ("uniform", "hubs"):
        graph = Graph.make(baselines, kind, 100_000 * scale)
        radius = 1 / graph.run("Threshold", 10)["critical"]
        pairs, nodes = (graph.run(model, radius, java_options=f"-Xmx{2 * scale}g") for model in ("Pairs", "Nodes"))
        record(f"SIR under pairBased, {kind}", "individual", pairs["seconds"], nodes["seconds"])


def fits(baselines: Path, scale: int) -> None:
    graph = Graph.make(baselines, "uniform", 1000 * scale)
    for name in ("fit.epi", "cases.csv"):
        shutil.copy(HERE / name, graph.folder)
    for model, job in (("Mixed", "well mixed"), ("Nodes", f"{1000 * scale:,} nodes")):
        network = [graph.edges] if model == "Nodes" else []
        ours = output(EPIGRAPH, "run", graph.folder / "fit.epi", "--model", model, "--json", "--timings")["results"][0]
        theirs = output(sys.executable, HERE / "scipy_fit.py", HERE / "cases.csv", *network)
        for name, ends in theirs["intervals"].items():
            for side in (0, 1):
                agree(f"the interval of {name}", ours["intervals"][name][side], ends[side], 1e-3 * ends[side])
        record(f"fit with intervals, {job}", "SciPy", ours["seconds"], theirs["seconds"])


def choices(baselines: Path, scale: int) -> None:
    for kind in ("uniform", "hubs"):
        graph = Graph.make(baselines, kind, 100_000 * scale)
        record(f"immunise 100, {kind}", "one threshold", graph.run("Immunise", 10)["seconds"],
               graph.run("Threshold", 10)["seconds"])


JOBS: dict[str, Callable[[Path, int], None]] = {
    "people": people, "logs": logs, "links": links, "fits": fits, "choices": choices, "tables": tables}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baselines", type=Path, help="the folder of make_graph.py")
    parser.add_argument("--only", choices=JOBS, action="append")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--scale", type=int, default=1, help="multiplies every size")
    arguments = parser.parse_args()
    subprocess.run([EPIGRAPH, "--version"], check=True)
    for _ in range(arguments.rounds):
        for name in arguments.only or JOBS:
            JOBS[name](arguments.baselines, arguments.scale)
    print_medians()


if __name__ == "__main__":
    main()
