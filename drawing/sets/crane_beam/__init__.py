"""A crane runway's notes and diagrams."""
