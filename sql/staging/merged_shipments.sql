-- One row per file, repeated shipment id and pair of ends: the sum of its lines.
-- One id with several destinations is a truck with several stops, and each stop is a shipment.
WITH distinct_lines AS (
    SELECT
        shipments.* EXCLUDE (source_line),
        source_file <> last_file AS is_replaced,
        has_unreadable_line,
        min(source_line) AS source_line,
        count(*) AS copies
    FROM raw.shipments
    JOIN staging.repeated_ids USING (shipment_id)
    GROUP BY ALL
),

sums AS (
    SELECT
        source_file,
        shipment_id,
        origin_id,
        destination_id,
        is_replaced,
        has_unreadable_line,
        min(source_line) AS source_line,
        -- A reversal is often posted later than the shipment that it cancels.
        min(ship_date) AS ship_date,
        -- Rounded, or 0.3 - 0.1 - 0.2 would be a negative volume. Adding 0 turns -0 into 0.
        round(sum(volume), 8) + 0 AS volume,
        round(sum(weight), 8) + 0 AS weight,
        round(sum(packages), 8) + 0 AS packages,
        round(sum(cost), 8) + 0 AS cost,
        -- The class of the heaviest line; the fraction lets the higher class break a tie.
        arg_max(freight_class, coalesce(weight, 0) + freight_class / 1e6) AS freight_class,
        count(cost) = count(*) AS has_cost_on_every_line,
        sum(copies)::INTEGER AS row_count,
        sum(copies - 1)::INTEGER AS duplicates
    FROM distinct_lines
    GROUP BY ALL
)

SELECT
    * EXCLUDE (has_cost_on_every_line, has_unreadable_line),
    has_unreadable_line AS is_unreadable,
    -- A fee that is left after a reversal is still paid, so that shipment stays.
    row_count - duplicates > 1 AND volume = 0 AND coalesce(weight, 0) = 0
        AND NOT (has_cost_on_every_line AND cost <> 0) AS is_cancelled
FROM sums
