#!/usr/bin/python3
"""Times Epigraph beside the baselines in one run, checks that the answers agree, and prints the ratios."""

import argparse
import json
import math
import os
import random
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
EPIGRAPH = HERE.parent / "epigraph"
WORK = HERE / "target" / "ratios"
ACCURACY = 1e-6
ROUNDS: dict[tuple[str, str, str], list[tuple[float, float]]] = {}


def output(*command: object, java_options: str = "") -> Any:
    environment = {**os.environ, "EPIGRAPH_OPTS": java_options}
    return json.loads(subprocess.check_output([str(word) for word in command], env=environment))


def record(job: str, against: str, ours: float, theirs: float, unit: str = "s") -> None:
    ROUNDS.setdefault((job, against, unit), []).append((ours, theirs))
    print(f"{job}: {theirs / ours:.2f}", file=sys.stderr, flush=True)


def print_medians() -> None:
    print("| Job | Against | Epigraph | The other | Ratio |\n|---|---|---|---|---|")
    for (job, against, unit), rounds in ROUNDS.items():
        ours, theirs = (float(f"{statistics.median(times):.3g}") for times in zip(*rounds))
        print(f"| {job} | {against} | {ours:g} {unit} | {theirs:g} {unit} | {theirs / ours:.2f} |")


def agree(job: str, ours: float, theirs: float, within: float) -> None:
    if not abs(ours - theirs) <= within:
        sys.exit(f"{job}: Epigraph gives {ours}, and the baseline {theirs}")


def infected(result: Any) -> float:
    share = result["fractions"]["I"]
    return float(share[-1] if isinstance(share, list) else share)


@dataclass(frozen=True)
class Graph:
    """A folder with a graph and the models that run on it."""

    kind: str
    folder: Path

    @staticmethod
    def make(baselines: Path, kind: str, nodes: int) -> "Graph":
        graph = Graph(kind, WORK / f"{kind}-{nodes}")
        graph.folder.mkdir(parents=True, exist_ok=True)
        shutil.copy(HERE / "jobs.epi", graph.folder)
        if not graph.edges.exists():
            draft = graph.folder / "draft.txt"
            subprocess.run([sys.executable, baselines / "make_graph.py", kind, str(nodes), str(5 * nodes), draft],
                           check=True)
            draft.rename(graph.edges)
        draw = random.Random(1)
        rows = (f"{node},{draw.uniform(0.5, 1.5):.3f},{draw.uniform(0.5, 1.5):.3f}\n" for node in range(nodes))
        (graph.folder / "people.csv").write_text("id,uptake,shedding\n" + "".join(rows))
        return graph

    @property
    def edges(self) -> Path:
        return self.folder / "edges.txt"

    def run(self, model: str, radius: float, *flags: str, java_options: str = "") -> Any:
        answer = output(EPIGRAPH, "run", self.folder / "jobs.epi", "--model", model, "--set", f"rho={radius!r}",
                        "--json", "--timings", *flags, java_options=java_options)
        return {**answer["results"][0], "graph": next(iter(answer["networks"].values()))}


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
    for model, rate in (("ByEnds", "a factor for each end"), ("ByLink", "a factor for each link")):
        record(f"simulate, {rate}", "constant rates", graph.run(model, radius)["seconds"], course)
        record(f"a stochastic run, {rate}", "constant rates", graph.run(model + "Run", radius)["seconds"],
               sis["seconds"])
    record("a stochastic run, susceptibility from 0.5 to 1.5", "constant rates",
           graph.run("WideRun", radius)["seconds"], sis["seconds"])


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
