"""The package is that which Python finds: of the build through PYTHONPATH, or an installed one."""

import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path
