"""Fixtures for tests that run the program. The helpers are in tests/support.py."""
import pytest


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    """Each test works in a folder of its own, so outputs can have bare names."""
    monkeypatch.chdir(tmp_path)
