"""Checks precast concrete girder bridges to Part III, in both editions."""
