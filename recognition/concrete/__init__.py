"""Recognises a simple span of straight, parallel concrete girders."""
