#!/usr/bin/python3
"""Measures each closure's error against the random process on published networks, for docs/closures.md."""

import argparse
from pathlib import Path
from typing import Any

import networkx

from harness import EPIGRAPH, WORK, output

CLOSURES = ("individual", "degreeBased", "pairwise", "compactPairwise", "effectiveDegree", "edgeBased", "pairBased")
RUNS = 2000


def read(path: Path) -> Any:
    if path.suffix == ".gml":
        # Some of these files list a link twice.
        graph = networkx.parse_gml(path.read_text().replace("graph\n[", "graph\n[ multigraph 1", 1), label="id")
    else:
        graph = networkx.read_edgelist(path)
    simple = networkx.Graph(graph)
    simple.remove_edges_from(list(networkx.selfloop_edges(simple)))
    return simple.subgraph(max(networkx.connected_components(simple), key=len))


def analyse(scheme: str, beta: float, statements: str) -> Any:
    model = WORK / "closures.epi"
    model.write_text(f'model M = {scheme}(beta = {beta}, gamma = 1) on file("closures.txt") {{ {statements} }}')
    return output(EPIGRAPH, "run", model, "--json")["results"][0]


def measure(name: str, graph: Any) -> None:
    networkx.write_edgelist(graph, WORK / "closures.txt", data=False)
    nodes = graph.number_of_nodes()
    label = f"{name}: {nodes:,} nodes, clustering {networkx.transitivity(graph):.2f}"
    for scheme in ("SIS", "SIR"):
        critical = analyse(scheme, 1, "closure pairBased threshold beta")["critical"]
        for factor in (1.2, 3):
            # Equations spread a seed over all nodes, so each node must have its own chance in the runs too.
            start = "initial I = 0.05 + 1e-9 * node.degree"
            compare = f"compare {', '.join(CLOSURES)} until 10 every 0.5"
            truth = f"closure stochastic(runs = {RUNS})"
            errors = analyse(scheme, factor * critical, f"{truth} {start} {compare}")["errors"]
            cells = [f"{errors[closure]:.3f}" if closure in errors else "" for closure in CLOSURES]
            print("| " + " | ".join([label, f"{scheme} × {factor}", *cells]) + " |", flush=True)
            label = ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("networks", type=Path, nargs="+", help="GML files or edge lists")
    WORK.mkdir(parents=True, exist_ok=True)
    paths = parser.parse_args().networks
    print("| Network | Case | " + " | ".join(f"`{closure}`" for closure in CLOSURES) + " |")
    print("|---" * (2 + len(CLOSURES)) + "|")
    for path in paths:
        measure(path.stem, read(path))


if __name__ == "__main__":
    main()
