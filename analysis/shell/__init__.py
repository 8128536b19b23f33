"""The whole bridge as shells and bars."""
