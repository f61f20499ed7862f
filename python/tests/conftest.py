from pathlib import Path

import jacmip
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def lighthouse(monkeypatch):
    monkeypatch.chdir(ROOT)
    return jacmip.Graph.read("graphs/lighthouse.yaml")
