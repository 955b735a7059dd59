-- One row per file, pair of ends and fate, whatever the date: a small stand-in for all shipments.
WITH totals AS (
    SELECT
        pair,
        fate,
        min(source_line) AS source_line,
        sum(row_count)::BIGINT AS row_count,
        sum(volume) AS volume,
        min(ship_date) AS first_ship_date,
        max(ship_date) AS last_ship_date
    FROM staging.shipment_figures
    GROUP BY ALL
)

SELECT * REPLACE (fate::VARCHAR AS fate) FROM totals JOIN staging.pairs USING (pair)
