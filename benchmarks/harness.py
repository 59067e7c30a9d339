"""What the benchmarks share: the graphs, running a model, and the table of ratios."""

import json
import os
import random
import shutil
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
EPIGRAPH = Path(os.environ.get("EPIGRAPH", HERE.parent / "epigraph"))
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
