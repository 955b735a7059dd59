-- One row: whether a tariff was fitted to the invoices, and how well.
SELECT status, invoices, median_error, flat_rate_error, message
FROM marts.tariff_fit
