"""Design codes. A clause is a pure function that names its clause."""
