"""Score a heuristic of your own against the proved optima of the kernel benchmark.

Put yours in the place of `my_order`.
"""

import csv
import random
import statistics
from pathlib import Path

import jacmip

KERNELS = Path(__file__).resolve().parent.parent / "graphs/kernels"


def my_order(graph: jacmip.Graph) -> list[str]:
    """Start from reverse mode, and move one vertex at a time unless that costs more."""
    chance = random.Random(0)
    order = graph.intermediates[::-1]
    cost = graph.replay(order).multiplications
    for _ in range(500):
        trial = order.copy()
        vertex = trial.pop(chance.randrange(len(order)))
        trial.insert(chance.randrange(len(order)), vertex)
        if (trial_cost := graph.replay(trial).multiplications) <= cost:
            order, cost = trial, trial_cost
    return order


def proved_optima() -> dict[str, int]:
    with (KERNELS / "optima.csv").open(encoding="utf-8") as file:
        return {
            row["graph"]: int(row["multiplications"])
            for row in csv.DictReader(file)
            if (row["goal"], row["status"]) == ("multiplications", "optimal")
        }


if __name__ == "__main__":
    print(f"{'kernel':24}{'mine':>6}{'optimum':>9}")
    ratios = []
    for name, optimum in proved_optima().items():
        graph = jacmip.Graph.read(KERNELS / f"{name}.yaml")
        replay = graph.replay(my_order(graph))
        assert replay.complete, "an order must name every intermediate"
        ratios.append(replay.multiplications / optimum)
        print(f"{name:24}{replay.multiplications:6}{optimum:9}")
    print(
        f"mine / optimum, as a geometric mean: {statistics.geometric_mean(ratios):.3f}"
    )
