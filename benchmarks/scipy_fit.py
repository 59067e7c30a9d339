#!/usr/bin/python3
"""SIR fitted to daily cases by hand, with profile-likelihood intervals: scipy_fit.py CASES [EDGES]"""

import json
import sys
import time
from typing import Any

import numpy as np
from scipy import integrate, optimize, sparse, stats

DAYS, CASES = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1).T
DROP = stats.chi2.ppf(0.95, 1) / 2


def adjacency() -> Any:
    if len(sys.argv) < 3:
        return np.ones((1, 1))
    names, ends = np.unique(np.loadtxt(sys.argv[2], dtype=int), return_inverse=True)
    ends = ends.reshape(-1, 2)
    matrix = sparse.csr_matrix((np.ones(len(ends)), ends.T), (len(names),) * 2)
    return matrix + matrix.T


LINKS = adjacency()
NODES = LINKS.shape[0]


def residuals(logs: Any) -> Any:
    """Of the deviance, so that least squares maximises the Poisson likelihood."""
    beta, gamma, seed = np.exp(logs)

    def change(_: float, state: Any) -> Any:
        infections = beta * state[:NODES] * (LINKS @ state[NODES:])
        return np.concatenate((-infections, infections - gamma * state[NODES:]))

    course = integrate.solve_ivp(change, (0, DAYS[-1]), np.repeat((1 - seed, seed), NODES), t_eval=[0, *DAYS],
                                 rtol=1e-8, atol=1e-10)
    means = np.maximum(-5000 * np.diff(course.y[:NODES].mean(axis=0)), 1e-12)
    deviance = 2 * (stats.poisson.logpmf(CASES, CASES) - stats.poisson.logpmf(CASES, means))
    return np.sign(CASES - means) * np.sqrt(np.maximum(deviance, 0))


def interval_end(top: Any, parameter: int, side: int) -> float:
    others = np.delete(top.x, parameter)
    error = np.sqrt(np.linalg.inv(top.jac.T @ top.jac)[parameter, parameter])

    def excess(value: float) -> float:
        best = optimize.least_squares(lambda rest: residuals(np.insert(rest, parameter, value)), others, diff_step=1e-5)
        others[:] = best.x
        return float(best.cost - top.cost - DROP)

    near, far = top.x[parameter] + side * error * np.array((1, 3))
    return float(np.exp(optimize.brentq(excess, near, far, xtol=1e-5)))


def main() -> None:
    start = time.perf_counter()
    top = optimize.least_squares(residuals, np.log((0.5 if NODES == 1 else 0.05, 0.2, 0.001)), diff_step=1e-5)
    intervals = {name: [interval_end(top, k, side) for side in (-1, 1)]
                 for k, name in enumerate(("beta", "gamma", "seed"))}
    print(json.dumps({"intervals": intervals, "seconds": time.perf_counter() - start}))


if __name__ == "__main__":
    main()
