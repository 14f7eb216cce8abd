"""Results into words, tables, charts and workbooks. Knows no front end."""
