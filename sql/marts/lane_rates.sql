-- One row per lane that the tariff covers and weight break: all that rating a shipment needs.
WITH prefixes AS (
    -- Every pair of prefixes of a lane's ZIPs, so that a large tariff is joined by equality.
    SELECT
        lane,
        freight_class,
        distance,
        left(origin_zip, origin_digits) AS origin_prefix,
        left(destination_zip, destination_digits) AS destination_prefix
    FROM marts.lanes,
        range(len(origin_zip) + 1) AS origins (origin_digits),
        range(len(destination_zip) + 1) AS destinations (destination_digits)
),

best_match AS (
    SELECT lane, from_weight, rate_per_100, minimum_charge
    FROM prefixes
    JOIN staging.tariff USING (origin_prefix, destination_prefix)
    WHERE (tariff.freight_class IS NULL OR tariff.freight_class = prefixes.freight_class)
        AND coalesce(distance, 0) >= from_distance
        AND coalesce(distance, 0) < to_distance
    QUALIFY rank() OVER (
        PARTITION BY lane
        ORDER BY
            len(origin_prefix) + len(destination_prefix) DESC,
            len(origin_prefix) DESC,
            from_distance DESC,
            to_distance,
            tariff.freight_class NULLS LAST
    ) = 1
),

breaks AS (
    SELECT
        lane,
        from_weight,
        min(rate_per_100) AS rate_per_100,
        max(minimum_charge) AS minimum_charge
    FROM best_match
    GROUP BY ALL
)

SELECT
    lane,
    -- A shipment below the lowest break is billed at that break.
    if(row_number() OVER by_weight = 1, 0, from_weight) AS lightest,
    coalesce(lead(from_weight) OVER by_weight, 'infinity') AS next_break,
    from_weight,
    rate_per_100,
    -- Deficit weight: the least charge of any higher break, billed at that break's weight.
    min(from_weight * rate_per_100 / 100)
        OVER (by_weight ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING) AS deficit_charge,
    coalesce(minimum_charge, max(minimum_charge) OVER (PARTITION BY lane), 0) AS minimum_charge
FROM breaks
WINDOW by_weight AS (PARTITION BY lane ORDER BY from_weight)
