"""Model to IFC4. The only place that knows IFC."""
