-- One row per id that the plant exchanges freight with in the window, unknown ones first.
WITH shipped AS (
    SELECT site_id, source_file AS file, min(source_line) AS line, count(*) AS shipments
    FROM staging.used_shipments
    GROUP BY ALL
)

SELECT *, site_id IN (SELECT site_id FROM staging.sites) AS is_known
FROM shipped
ORDER BY is_known, file, line
LIMIT 10000
