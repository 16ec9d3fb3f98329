"""Installs the optional package ezdxf into the user's profile, if the user agrees."""
