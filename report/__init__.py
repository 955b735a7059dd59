"""Private: the report page and the workbook."""
