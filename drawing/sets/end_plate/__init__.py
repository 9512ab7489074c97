"""The sheets of a beam splice on end plates."""
