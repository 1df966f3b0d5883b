"""Writes the Python objects that a study holds as scripts, which workers can load."""
