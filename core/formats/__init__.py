"""The transformation file, and other software's spellings of transformations and geometries."""
