"""What the sheets of the reinforced concrete kinds share."""
