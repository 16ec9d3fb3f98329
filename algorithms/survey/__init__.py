"""The Processing algorithms of the group “Survey geometry”. `gis.survey` does their work."""
