"""Any steel model to its КМ and КМД sheets. It reads the model's records and knows no kind."""
