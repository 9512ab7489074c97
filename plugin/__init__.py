"""The ways in: the API, the command line and the file readers."""
