"""A line of cold-formed purlins or girts under screwed sheeting."""
