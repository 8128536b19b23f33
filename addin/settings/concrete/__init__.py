"""The settings of concrete girders."""
