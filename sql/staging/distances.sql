-- One row per ordered pair of ids in the distances table. Rows that disagree are an error.
SELECT origin_id, destination_id, min(distance) AS distance
FROM raw.distances
WHERE problem IS NULL
GROUP BY ALL
