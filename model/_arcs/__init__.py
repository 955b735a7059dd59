"""The appendix's MILP, as `arcs` and `as-printed`."""
