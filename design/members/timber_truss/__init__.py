"""A triangular roof truss of planks, bolted between pairs of steel gussets."""
