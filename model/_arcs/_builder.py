"""The one builder of `arcs` and `as-printed`."""

from .._network import Network
from . import _capacity, _flows, _modes, _stops, _trucks
from ._corrections import Corrections
from ._variables import Variables

# In the appendix's order. The last three families are not in it.
FAMILIES = (
    _modes.one_mode,
    _modes.no_truck_to_keep,
    _modes.no_ltl_to_keep,
    _modes.current_route_paid_in_full,
    _flows.milkrun_serves_site,
    _flows.docked_freight_is_handled,
    _flows.no_backward_flow,
    _trucks.one_truck_per_site,
    _trucks.no_turning_back,
    _trucks.trucks_balance_at_sites,
    _trucks.trucks_balance_at_dock,
    _flows.flow_balances_at_plant,
    _flows.flow_balances_at_sites,
    _flows.flow_balances_at_dock,
    _capacity.volume_on_arcs,
    _capacity.volume_on_round_trips,
    _capacity.volume_on_one_way_trucks,
    _capacity.weight_on_arcs,
    _capacity.weight_on_round_trips,
    _capacity.weight_on_one_way_trucks,
    _stops.stops_per_freight,
    _stops.stops_per_truck,
    _modes.ltl_only_where_offered,
    _trucks.no_customer_after_customer,
    _flows.no_goods_through_other_customer,
    _trucks.no_customer_after_supplier,
    _flows.no_supply_through_customer,
    _flows.no_goods_through_supplier,
    _flows.dock_is_last_stop,
    _capacity.flow_needs_truck,
    _flows.through_freight_has_volume,
    _modes.allowed_modes,
)


def build(network: Network, corrections: Corrections) -> Variables:
    """The variables and constraints. A row is named after its family: `one_mode[S1]`."""
    arcs = Variables(network, corrections)
    for family in FAMILIES:
        for ids, row in family(arcs):
            arcs.model.addCons(row, name=f"{family.__name__}[{','.join(ids)}]")
    return arcs
