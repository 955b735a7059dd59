-- One row per plant or crossdock of the sites table or, where they disagree, of the settings.
WITH listed AS (
    SELECT role, site_id, source_file AS file, source_line AS line
    FROM staging.sites, staging.ends
    WHERE role IN ('plant', 'crossdock') AND has_sites_table
),

named AS (
    SELECT *
    FROM (VALUES ('plant', $plant::VARCHAR), ('crossdock', $crossdock::VARCHAR)) AS t (role, site_id)
    WHERE site_id IS NOT NULL AND (SELECT has_sites_table FROM staging.ends)
)

SELECT *, NULL::VARCHAR AS key, role AS listed_role, true AS is_listed FROM listed
UNION ALL BY NAME
SELECT *, $settings_file AS file, 'network.' || role AS key, false AS is_listed
FROM named
ANTI JOIN listed USING (role, site_id)
ORDER BY file, line
