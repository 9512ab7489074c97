"""What a building adds to the sheets and the report that its model gives."""
