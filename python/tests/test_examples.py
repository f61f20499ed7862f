"""The examples, and the code in the docs and the docstrings."""

import doctest
import importlib
import re
import runpy
import shutil

import pytest


@pytest.fixture
def printed(root, capsys):
    def run(example):
        runpy.run_path(str(root / "examples" / example), run_name="__main__")
        return capsys.readouterr().out.splitlines()

    return run


def test_ipopt_reaches_the_same_optimum(printed):
    theirs, ours = (float(line.split()[-1]) for line in printed("mpc_casadi.py"))
    assert ours == pytest.approx(theirs, 1e-6)
    assert ours > 1


def test_the_stiff_ode_reaches_the_known_solution(printed):
    ours = [float(word) for word in printed("stiff_ode.py")[1].split()[-3:]]
    assert ours == pytest.approx([0.715827, 9.18553e-6, 0.284164], 1e-5)


def test_a_newton_step_squares_the_error(printed):
    before, after = (float(line.split()[-1]) for line in printed("newton_mesh.py"))
    assert before > 0.01 and after < before**2


def test_the_fit_finds_its_parameters(printed):
    found = [float(word) for word in printed("fit_spectrum.py")[0].split()[-5:]]
    assert found == pytest.approx([2.0, 0.3, 1.5, 5.0, 0.7], abs=0.01)


def test_no_heuristic_beats_a_proved_optimum(printed):
    rows = [line.split() for line in printed("score_heuristic.py")[1:-1]]
    assert len(rows) >= 13
    assert all(int(mine) >= int(optimum) for _, mine, optimum in rows)


@pytest.mark.parametrize("module", ["", ".casadi", ".jax", ".numpy", ".sympy"])
def test_docstrings(module):
    failed, tried = doctest.testmod(importlib.import_module(f"jacmip{module}"))
    assert (failed, tried > 0) == (0, True)


def test_the_pages_run(root, tmp_path, monkeypatch):
    titles = ["python", "numpy", "python-hessians", "tracing"]
    pages = [(root / f"docs/{it}.md").read_text("utf-8") for it in titles]
    blocks = re.findall(r"```python\n(.*?)```", "".join(pages), re.DOTALL)
    shutil.copytree(root / "graphs", tmp_path / "graphs")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec("\n".join(blocks), names)  # noqa: S102
    assert names["answer"].multiplications == 15
