-- One row: the fitted tariff, and the sites whose prices rest on it or go without.
WITH prices AS (
    SELECT
        count(*) FILTER (price IS NULL AND hub = 'crossdock') AS unpriced_sites,
        count(DISTINCT site_id) FILTER (source = 'estimated') AS estimated_sites
    FROM marts.lane_prices
)

SELECT message, unpriced_sites, estimated_sites FROM marts.tariff_fit, prices
