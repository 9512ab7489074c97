"""The bill of materials as XLSX and CSV."""
