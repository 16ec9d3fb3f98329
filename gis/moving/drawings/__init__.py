"""Moving a DXF drawing as a drawing. Only this folder uses ezdxf, which is optional."""
