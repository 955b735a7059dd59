-- One row per site and hub: its shipments, each rated as LTL on that hub's lane, per period.
-- Charges are exact decimals, so that half a cent rounds up as it does on the carrier's invoice.
WITH fitted_curves AS (
    SELECT
        lane,
        list(
            {
                'factor': coefficient * pow(distance, distance_power)
                    * pow(coalesce(freight_class, typical_class), class_power),
                'power': weight_power
            }
            ORDER BY weight_power, distance_power, class_power
        ) AS terms,
        any_value(minimum_charge) AS minimum_charge
    FROM marts.lanes
    ANTI JOIN marts.lane_rates USING (lane)
    CROSS JOIN marts.fitted_terms
    WHERE needs_price AND distance IS NOT NULL
    GROUP BY lane
),

loads AS (
    SELECT
        lane,
        round(weight * $growth, 4) AS weight,
        -- An invoice says nothing about the price of a grown shipment.
        if($growth = 1, cost, NULL) AS invoice
    FROM staging.used_shipments AS shipments
    JOIN marts.lanes
        ON lanes.site_id = shipments.site_id
        AND lanes.direction = shipments.direction
        AND lanes.freight_class IS NOT DISTINCT FROM shipments.freight_class
    WHERE weight > 0
),

rated AS (
    SELECT
        loads.lane,
        invoice,
        greatest(weight::DECIMAL(18, 4), from_weight) * rate_per_100 * 0.01 AS own_break_charge,
        greatest(least(own_break_charge, deficit_charge), minimum_charge) AS gross,
        greatest(
            gross * (1 - $discount::DECIMAL(7, 6)), $absolute_minimum::DECIMAL(18, 6)
        ) AS net,
        round(net * (1 + $fuel_surcharge::DECIMAL(7, 6)), 2)::DECIMAL(18, 2) AS price
    FROM loads
    JOIN marts.lane_rates
        ON lane_rates.lane = loads.lane AND weight >= lightest AND weight < next_break
),

estimated AS (
    -- The fit is to invoices, which already hold the discount and the fuel surcharge.
    SELECT
        lane,
        greatest(
            list_sum(list_transform(terms, lambda term: term.factor * pow(weight, term.power))),
            minimum_charge
        )::DECIMAL(38, 2) AS price
    FROM loads
    JOIN fitted_curves USING (lane)
),

lane_totals AS (
    SELECT
        lane,
        sum(price) AS total,
        false AS is_estimated,
        count(invoice) AS invoices,
        count(*) FILTER (
            invoice NOT BETWEEN price / $invoice_tolerance AND price * $invoice_tolerance
        ) AS stray_invoices,
        sum(invoice) AS invoiced,
        sum(price) FILTER (invoice IS NOT NULL) AS invoices_rated
    FROM rated
    GROUP BY lane

    UNION ALL BY NAME

    SELECT lane, sum(price) AS total, true AS is_estimated FROM estimated GROUP BY lane
)

SELECT
    site_id,
    hub,
    if(count(total) = count(*), sum(total)::DOUBLE / any_value(periods), NULL) AS price,
    if(bool_or(is_estimated), 'estimated', 'rated') AS source,
    string_agg(DISTINCT coalesce(format('{:g}', freight_class), 'unknown'), ', ' ORDER BY coalesce(format('{:g}', freight_class), 'unknown'))
        FILTER (total IS NULL) AS unpriced_classes,
    count(total) > 0 AS has_some_price,
    sum(invoices)::BIGINT AS invoices,
    sum(stray_invoices)::BIGINT AS stray_invoices,
    sum(invoiced) AS invoiced,
    sum(invoices_rated)::DOUBLE AS invoices_rated
FROM marts.lanes
CROSS JOIN marts.window
LEFT JOIN lane_totals USING (lane)
GROUP BY site_id, hub
