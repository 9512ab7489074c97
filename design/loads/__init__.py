"""Loads to SP 20 on any kind of building: the site, its load cases and their combinations."""
