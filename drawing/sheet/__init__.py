"""Frame, title block, tables, notes and the packing of views on sheets."""
