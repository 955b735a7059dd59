-- One row per file and pair of ends that is out of scope, and may not be meant to be.
WITH keyed AS (
    SELECT
        traffic.*,
        plant_id,
        crossdock_id,
        list_transform(
            [plant_id, origin_id, destination_id],
            lambda id: ltrim(regexp_replace(lower(id), '[^\pL\d]', '', 'g'), '0')
        ) AS bare_ids
    FROM staging.traffic, staging.ends
    WHERE fate = 'out_of_scope'
)

SELECT
    source_file AS file,
    source_line AS line,
    origin_id,
    destination_id,
    plant_id,
    row_count,
    site_id IS NULL AND bare_ids[1] IN (bare_ids[2], bare_ids[3]) AS misspells_plant,
    coalesce(site_id = crossdock_id, false) AS is_trunk
FROM keyed
WHERE misspells_plant OR is_trunk
ORDER BY file, line
