"""The way of a coordinate through a transformation, which all layers share."""
