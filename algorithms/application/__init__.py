"""The algorithms of the group “Use a transformation”, which apply, combine and export one."""
