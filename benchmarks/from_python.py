#!/usr/bin/python3
"""Times 300 courses from the installed Python package, each with another beta, beside solve_ivp."""

import time
from typing import Any

import epigraph
import networkx
import numpy as np
from scipy.integrate import solve_ivp

from harness import ACCURACY, agree, print_medians, record

GRAPH = networkx.les_miserables_graph()
BETAS = np.linspace(0.01, 0.1, 300)


def by_hand(beta: float, links: Any, **tolerances: float) -> float:
    def change(_: float, state: Any) -> Any:
        infections = beta * state[:77] * (links @ state[77:])
        return np.concatenate((-infections, infections - 0.25 * state[77:]))

    course = solve_ivp(change, (0, 30), np.repeat((0.99, 0.01), 77), t_eval=range(31), **tolerances)
    return float(course.y[77:, -1].mean())


def main() -> None:
    model = epigraph.parse("model M = SIR(beta = 0.1, gamma = 0.25) { closure individual initial I = 0.01 }").model()
    flu = model.on(networkx.Graph(GRAPH.edges))
    flu.simulate(until=1)
    start = time.perf_counter()
    ours = [flu.set(beta=beta).simulate(until=30, every=1).fractions["I"][30] for beta in BETAS]
    cold = time.perf_counter() - start
    ours = [flu.set(beta=beta).simulate(until=30, every=1).fractions["I"][30] for beta in BETAS]
    warm = time.perf_counter() - start - cold

    links = networkx.to_numpy_array(GRAPH, weight=None)
    start = time.perf_counter()
    theirs = [by_hand(beta, links, rtol=1e-8, atol=1e-10) for beta in BETAS]
    seconds = time.perf_counter() - start
    for own, other in zip(ours, theirs):
        agree("simulate", own, other, ACCURACY)
    record("300 courses from Python, after a first call", "solve_ivp", cold, seconds)
    record("300 more", "solve_ivp", warm, seconds)
    print_medians()


if __name__ == "__main__":
    main()
