#!/usr/bin/python3
"""Times Epigraph beside the baselines in one run, checks that the answers agree, and prints the ratios."""

import argparse
import math
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from harness import ACCURACY, EPIGRAPH, HERE, WORK, Graph, agree, infected, output, print_medians, record


def time_for_each_event(result: Any) -> float:
    events = sum(flow[-1] for flow in result["incidence"].values()) * result["graph"]["nodes"]
    return float(1e9 * result["seconds"] / events)


def against_scipy(baselines: Path, graph: Graph) -> float:
    scipy = output(sys.executable, baselines / "scipy_baseline.py", graph.edges)
    radius = float(scipy["threshold"]["value"])
    threshold = graph.run("Threshold", radius)
    agree("threshold", threshold["critical"] * radius, 1, 1e-7)
    record(f"loading, {graph.kind}", "SciPy", threshold["graph"]["seconds"], scipy["load"]["seconds"])
    record(f"threshold, {graph.kind}", "SciPy", threshold["seconds"], scipy["threshold"]["seconds"])
    for job in ("simulate", "mmca", "equilibrium", "sweep"):
        result = graph.run(job.capitalize(), radius, java_options="-Xmx512m" if job == "simulate" else "")
        agree(job, infected(result), scipy[job]["value"], ACCURACY)
        record(f"{job}, {graph.kind}", "SciPy", result["seconds"], scipy[job]["seconds"])
    return radius


def in_c(baselines: Path, graph: Graph, radius: float) -> Any:
    subprocess.run(["gcc", "-O3", "-march=native", baselines / "limit.c", "-lm", "-o", WORK / "limit"], check=True)
    return output(WORK / "limit", graph.edges, 3 / radius)


def against_c(baselines: Path, graph: Graph, radius: float) -> Any:
    limit = in_c(baselines, graph, radius)["stochastic"]
    run = graph.run("Stochastic", radius)
    agree("stochastic", infected(run), limit["value"], 6 / math.sqrt(run["graph"]["nodes"]))
    record("one stochastic run", "limit.c", run["seconds"], limit["seconds"])
    return run


def against_graph_tool(graph: Graph, radius: float) -> None:
    theirs = output(sys.executable, HERE / "graph_tool_sis.py", graph.edges, 1.5 / radius)
    run = graph.run("Steps", radius)
    agree("discrete stochastic", infected(run), theirs["value"], 6 / math.sqrt(run["graph"]["nodes"]))
    record("50 stochastic steps", "graph-tool", run["seconds"], theirs["seconds"])


def against_itself(graph: Graph, radius: float, sis: Any) -> None:
    one, two = (graph.run("Ensemble", radius, "--threads", threads) for threads in ("1", "2"))
    agree("threads", infected(two), infected(one), 0)
    record("an ensemble on two threads", "one thread", two["seconds"], one["seconds"])
    course = graph.run("Simulate", radius)["seconds"]
    for scheme in ("Seirs", "TwoContacts"):
        record(f"simulate, {scheme}", "SIS", graph.run(scheme, radius)["seconds"], course)
        record(f"an event, {scheme}", "SIS", time_for_each_event(graph.run(scheme + "Run", radius)),
               time_for_each_event(sis), "ns")


def whole_process() -> None:
    def seconds(*command: object, forget: bool = False) -> float:
        times = []
        for _ in range(7):
            for compiled in (HERE.parent / "cli" / "target" / "cache").glob("*/*.zip") if forget else ():
                compiled.unlink()
            start = time.perf_counter()
            subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)
            times.append(time.perf_counter() - start)
        return statistics.median(times)

    example = (EPIGRAPH, "run", HERE.parent / "examples" / "karate.epi")
    imports = seconds(sys.executable, "-c", "import scipy.integrate, networkx, matplotlib.pyplot")
    record("the README's example, first", "Python's imports", seconds(*example, forget=True), imports)
    record("the README's example, again", "Python's imports", seconds(*example), imports)


def one_round(baselines: Path, uniform: Graph, hubs: Graph) -> None:
    radius, hub_radius = (against_scipy(baselines, graph) for graph in (uniform, hubs))
    sis = against_c(baselines, uniform, radius)
    for job, model in (("an event, hubs", "Stochastic"), ("an event, hubs, in a run of as many events", "Long")):
        record(job, "uniform", time_for_each_event(hubs.run(model, hub_radius)), time_for_each_event(sis), "ns")
    against_graph_tool(uniform, radius)
    against_itself(uniform, radius, sis)
    whole_process()


def scaling(baselines: Path, nodes: int) -> None:
    print("| Nodes | Heap | Loading | simulate | A product in limit.c |\n|---|---|---|---|---|")
    for size in (nodes, 10 * nodes):
        graph = Graph.make(baselines, "uniform", size)
        radius = 1 / graph.run("Threshold", 10)["critical"]
        heap = max(128, 512 * size // 1_000_000)
        run = graph.run("Simulate", radius, java_options=f"-Xmx{heap}m")
        product = in_c(baselines, graph, radius)["product"]["seconds"]
        print(f"| {size:,} | {heap:,} MB | {run['graph']['seconds']:.3g} s | {run['seconds']:.3g} s "
              f"| {1e3 * product:.3g} ms |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baselines", type=Path, help="the folder of make_graph.py, scipy_baseline.py and limit.c")
    parser.add_argument("--nodes", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--scaling", action="store_true", help="compare this size with ten times as many nodes")
    arguments = parser.parse_args()
    subprocess.run([EPIGRAPH, "--version"], check=True)
    if arguments.scaling:
        scaling(arguments.baselines, arguments.nodes)
        return
    uniform, hubs = (Graph.make(arguments.baselines, kind, arguments.nodes) for kind in ("uniform", "hubs"))
    for _ in range(arguments.rounds):
        one_round(arguments.baselines, uniform, hubs)
    print_medians()


if __name__ == "__main__":
    main()
