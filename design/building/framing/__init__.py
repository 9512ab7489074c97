"""The cross frames: trusses on fixed columns, or tapered frames."""
