-- One row per shipment, with its file, its ends and its site.
FROM staging.shipment_figures JOIN staging.pairs USING (pair)
