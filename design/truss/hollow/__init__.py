"""A truss of hollow sections, whose web is welded straight to its chords."""
