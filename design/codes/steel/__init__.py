"""SP 16.13330.2017, SNiP II-23-81 and MSN 53-01-2013: one set of clauses, three editions."""
