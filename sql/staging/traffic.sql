-- One row per file, pair of ends and fate, whatever the date: a small stand-in for all shipments.
SELECT
    source_file,
    origin_id,
    destination_id,
    site_id,
    direction,
    fate,
    min(source_line) AS source_line,
    sum(row_count)::BIGINT AS row_count,
    sum(volume) AS volume,
    min(ship_date) AS first_ship_date,
    max(ship_date) AS last_ship_date
FROM staging.shipments
GROUP BY ALL
