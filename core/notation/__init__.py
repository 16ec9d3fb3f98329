"""How people write units and angles."""
