"""What an earlier release pickled still loads. Add folders to `released/`, and never regenerate one."""

import pickle
from pathlib import Path

import casadi
import jacmip
import jax
import numpy as np
import pytest
import scipy.sparse
from pickled_kinds import FUNCTIONS, RECORDS, X, Y, graph, vector

RELEASED = Path(__file__).parent / "released" / "v1"


def stored(name):
    return pickle.loads((RELEASED / f"{name}.pickle").read_bytes())


def dense(array):
    return array.toarray() if scipy.sparse.issparse(array) else np.array(array)


def test_each_stored_file_is_of_a_kind_that_is_tested():
    assert {path.stem for path in RELEASED.iterdir()} == {*FUNCTIONS, *RECORDS}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_stored_function_gives_what_a_new_one_does(name):
    make, calls = FUNCTIONS[name]
    if name == "casadi_jacobian" and casadi.__version__.startswith("3.6."):
        # CasADi 3.8 wrote this one, and 3.6 reads nothing of a later release.
        with pytest.raises(RuntimeError, match="can only read version"):
            stored(name)
        return
    # As they were stored. Other tests turn it on for the process.
    with jax.enable_x64(False):
        check_alike(make(), stored(name), calls)


def check_alike(new, old, calls):
    for loaded in (old, pickle.loads(pickle.dumps(old))):
        for arguments in calls:
            found, found_tree = jax.tree.flatten(loaded(*arguments))
            wanted, wanted_tree = jax.tree.flatten(new(*arguments))
            assert found_tree == wanted_tree
            for a, b in zip(found, wanted, strict=True):
                assert type(a) is type(b)
                np.testing.assert_allclose(dense(a), dense(b), 1e-6, strict=True)


def test_a_stored_function_takes_keywords():
    np.testing.assert_allclose(stored("numpy_value")(y=Y, x=X), vector(X, Y))


def test_a_stored_function_raises_where_its_source_does():
    with pytest.raises(ValueError, match="math domain error|nonnegative"):
        stored("numpy_raising")(-X)
    with pytest.raises(jacmip.InputError, match="pickled without"):
        stored("numpy_sourceless")(-X)


def test_a_stored_function_of_jax_can_be_differentiated_again():
    old = stored("jax_jacobians")
    found = jax.jacfwd(lambda x: old(x, Y)[1][0])(X)
    np.testing.assert_allclose(found, jax.hessian(vector)(X, Y), 1e-5)


def test_stored_graphs_and_answers_are_whole():
    assert stored("graph").edges == stored("graph_of_edges").edges == graph().edges
    assert jacmip.code(stored("graph"), effort=0).inputs == ["r", "angle"]
    answer, replay = stored("answer"), stored("replay")
    assert answer.status == "optimal"
    assert graph().replay(answer.order).multiplications == answer.multiplications
    assert replay.steps == RECORDS["replay"]().steps


def test_stored_code_is_whole(tmp_path):
    module = {}
    exec(stored("code").text, module)  # noqa: S102
    assert module["polar"]([3.0, 0.0])[1].tolist() == [[6, 0], [0, 9]]
    scarce = stored("scarce_code")
    scarce.save(tmp_path / "polar.c")
    assert (tmp_path / "polar.c").read_text() == scarce.text
    assert scarce.scarcity.labels > 0
