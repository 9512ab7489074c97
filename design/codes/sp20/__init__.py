"""SP 20.13330.2016: loads and deflection limits."""
