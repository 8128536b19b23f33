"""The shell model for other programs: ParaView, CalculiX and Nastran."""
