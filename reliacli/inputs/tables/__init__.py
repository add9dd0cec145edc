"""The one reader of data files: CSV, TSV, spaced text and spreadsheets."""
