"""The master problem as matrices, for the LP solver and the integer solver alike."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from .._trunk import Floats
from .columns import Columns
from .instance import Instance
from .rows import Choices, Row

# Solvers drop smaller coefficients, some with an error.
_NEGLIGIBLE = 1e-9


class Program:
    """The rows that every master has: (1) for each part, then (4) for each route's member.

    Row p says that part p's copies are all routed, unless its site stays or goes by LTL. A site
    that may not join a milkrun has such a row too, with no route in it.
    """

    def __init__(self, instance: Instance) -> None:
        self.choices = choices = Choices(instance)
        unrouted = np.setdiff1d(np.arange(instance.sites), instance.site)
        site = np.append(instance.site, unrouted)
        copies = np.append(instance.copies, np.ones(len(unrouted)))
        members = np.flatnonzero(instance.current_route >= 0)
        identity = sparse.eye_array(len(choices), format="csr")
        one_mode = (identity[choices.current[site]] + identity[choices.ltl[site]]) * copies[:, None]
        paid = choices.current_route[instance.current_route[members]]
        route_is_paid = identity[choices.current[members]] - identity[paid]
        self.matrix = sparse.csr_array(sparse.vstack([one_mode, route_is_paid]))
        self.lower: Floats = np.append(copies, np.full(len(members), -np.inf))
        self.upper: Floats = np.append(copies, np.zeros(len(members)))

    def __len__(self) -> int:
        return len(self.lower)

    def choice_terms(self, rows: Sequence[Row]) -> sparse.csr_array:
        """The further rows' coefficients for the choices."""
        starts = np.cumsum([0, *(len(row.choices) for row in rows)])
        indexes = np.array([index for row in rows for index in row.choices], dtype=np.int32)
        values = np.array([value for row in rows for value in row.choices.values()], dtype=float)
        values[np.abs(values) <= _NEGLIGIBLE] = 0
        terms = sparse.csr_array((values, indexes, starts), shape=(len(rows), len(self.choices)))
        terms.eliminate_zeros()
        return terms

    def route_terms(self, rows: Sequence[Row], routes: Columns) -> sparse.csr_array:
        """The further rows' coefficients for the routes."""
        indexes, values = [np.empty(0, dtype=np.int64)], [np.empty(0)]
        for row in rows:
            coefficients = row.coefficients(routes)
            indexes.append(np.flatnonzero(np.abs(coefficients) > _NEGLIGIBLE))
            values.append(coefficients[indexes[-1]])
        starts = np.cumsum([len(chunk) for chunk in indexes])
        entries = (np.concatenate(values), np.concatenate(indexes), starts)
        return sparse.csr_array(entries, shape=(len(rows), len(routes)))

    def route_columns(self, rows: Sequence[Row], routes: Columns) -> sparse.csc_array:
        """The routes' coefficients in the program's own rows and then in the further ones."""
        route, position = np.nonzero(routes.stops >= 0)
        entries = (np.ones(len(route)), (routes.stops[route, position], route))
        cover = sparse.csr_array(entries, shape=(len(self), len(routes)))
        return sparse.csc_array(sparse.vstack([cover, self.route_terms(rows, routes)]))
