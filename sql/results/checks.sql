-- One row per check of the input, the failed ones first.
SELECT stage, name, severity, passed, failures, message
FROM marts.checks
ORDER BY passed, stage, name
