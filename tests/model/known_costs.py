"""The small networks whose optimum is known, from the fixtures' reference.csv."""

import csv

from milkrun.model import read_network
from tests.paths import NETWORKS

with (NETWORKS / "reference.csv").open(newline="") as file:
    SMALL = {row["network"]: row for row in csv.DictReader(file) if "small/" in row["network"]}


def known(name, column="best_cost"):
    """The network, and the cost in that column."""
    return read_network(NETWORKS / name), float(SMALL[name][column])
