"""Meshes a bridge. The mesh is a row of slices across it, and every girder has a node line in each."""
