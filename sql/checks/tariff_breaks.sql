-- One row per lane, class and weight break of the tariff in force, doubtful ones first.
SELECT
    max(source_file) AS file,
    max(source_line) AS line,
    min(source_line) AS first_line,
    from_distance,
    to_distance,
    from_distance < to_distance AS band_is_open,
    min(rate_per_100) = max(rate_per_100)
        AND min(minimum_charge) IS NOT DISTINCT FROM max(minimum_charge) AS rows_agree
FROM staging.tariff
GROUP BY origin_prefix, destination_prefix, from_distance, to_distance, freight_class, from_weight
ORDER BY rows_agree AND band_is_open, file, line
LIMIT 1000
