"""What carries the cladding: purlins, girts, gable posts, and the framing of openings."""
