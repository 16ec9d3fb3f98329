"""Moving a GeoPackage by copying it and rewriting its geometries' bytes."""
