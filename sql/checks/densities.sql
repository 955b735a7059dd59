-- One row per site and file: its shipments whose density is outside that of real freight.
SELECT
    source_file AS file,
    min(odd_density_line) AS line,
    site_id,
    sum(shipments)::BIGINT AS shipments,
    sum(odd_densities)::BIGINT AS odd_densities,
    $lowest_density * $density_unit AS lowest,
    $highest_density * $density_unit AS highest,
    if($is_metric, 'kg/m3', 'lb/ft3') AS unit
FROM marts.loads
GROUP BY site_id, source_file
ORDER BY odd_densities DESC, site_id, file
