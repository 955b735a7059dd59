-- One row per shipment id that is on several rows. Only these rows need merging.
WITH repeated_hashes AS (
    -- Millions of hashes take far less memory than their ids, and a collision does no harm.
    SELECT hash(shipment_id) AS id_hash
    FROM raw.shipments
    WHERE shipment_id IS NOT NULL
    GROUP BY id_hash
    HAVING count(*) > 1
),

files AS (
    SELECT source_file, row_number() OVER (ORDER BY lower(source_file), source_file) AS file_number
    FROM (SELECT DISTINCT source_file FROM staging.pairs)
),

ids AS (
    SELECT
        shipment_id,
        max(file_number) AS file_number,
        max(file_number) FILTER (problem IS NOT NULL) AS last_unreadable_file
    FROM raw.shipments
    SEMI JOIN repeated_hashes ON hash(shipment_id) = id_hash
    JOIN files USING (source_file)
    GROUP BY shipment_id
)

SELECT
    shipment_id,
    source_file AS last_file,
    last_unreadable_file IS NOT DISTINCT FROM file_number AS has_unreadable_line
FROM ids
JOIN files USING (file_number)
