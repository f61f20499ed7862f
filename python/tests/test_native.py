"""How the functions of jacmip.numpy are called: one point, a batch, sparse, and from threads."""

import copy
import functools
import inspect
import multiprocessing
import pickle
import signal
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import jacmip.numpy
import numpy as np
import pytest
import scipy.sparse
from jacmip import InputError
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import solve_ivp

Pair = namedtuple("Pair", "gain offset")
X = np.array([[0.5, 1.5, -2.0], [3.0, 0.25, 1.0]])
P = {"pair": Pair(2.0, np.array([1.0, 2.0, 3.0])), "list": [0.5, 4.0], "on": True}


def model(t, x, p):
    gain, offset = p["pair"]
    bent = np.where(p["on"], np.sin(t * x[0]), x[1] * p["list"][0])
    return gain * bent * x[1] + offset * p["list"][1]


@pytest.fixture(scope="module")
def both():
    return jacmip.numpy.value_and_jacobian(model, 0.5, X, P, argnum=1, effort=0)


def unaligned(array):
    bytes_ = np.zeros(array.nbytes + 1, np.uint8)[1:]
    bytes_[:] = array.ravel().view(np.uint8)
    return bytes_.view(float).reshape(array.shape)


@pytest.mark.parametrize(
    "convert",
    [
        np.asarray,
        np.asfortranarray,
        np.ndarray.tolist,
        unaligned,
        lambda it: [*it],
        lambda it: it.astype(np.float32),
        lambda it: it.astype(">f8"),
        lambda it: it[::-1, ::-1].copy()[::-1, ::-1],
        lambda it: np.repeat(it, 2, axis=1)[:, ::2],
    ],
)
def test_every_form_of_an_array_gives_the_same(convert):
    value = jacmip.numpy.value(model, 0.5, X, P, argnum=1)
    other = dict(reversed(P.items())) | {"on": np.False_, "list": np.array([3, 1])}
    for t, p in [(0.7, P), (2, P), (np.float32(0.5), other)]:
        assert_allclose(value(t, convert(X), p), model(t, X, p), 1e-14)
        assert_allclose(value(p=p, x=convert(X), t=t), model(t, X, p), 1e-14)


def test_results_are_new_arrays_and_scalars(both):
    (y, J), (again, _) = both(0.5, X, P), both(0.5, 2 * X, P)
    assert_allclose(y, model(0.5, X, P), 1e-14)
    assert not np.shares_memory(y, again) and J.flags.writeable
    y, slope = jacmip.numpy.value_and_jacobian(lambda x: x * x, 1.0)(3)
    assert (y, slope) == (9, 6) and type(y) is type(slope) is np.float64


def test_a_batch_broadcasts(both):
    t = np.array([0.1, 0.2, 0.3]).reshape(3, 1)
    x = np.random.default_rng(0).normal(size=(4, 2, 3))
    on = np.array([True, False, False, True])
    ys, Js = both(t, x, P | {"on": on})
    assert (ys.shape, Js.shape) == ((3, 4, 3), (3, 4, 3, 2, 3))
    for i, j in np.ndindex(3, 4):
        y, J = both(t[i, 0], x[j], P | {"on": on[j]})
        assert_array_equal(ys[i, j], y)
        assert_array_equal(Js[i, j], J)
    assert both([0.5], X, P)[1].shape == (1, 3, 2, 3)
    assert both(0.5, x[:0], P)[1].shape == (0, 3, 2, 3)


@pytest.mark.parametrize("batch", [(1,), (2,), (3,), (17,), (3, 1), (2, 3)])
@pytest.mark.parametrize("convert", [np.asarray, np.asfortranarray, unaligned])
def test_arrays_of_one_batch_give_what_their_points_give(both, batch, convert):
    normal = np.random.default_rng(0).normal
    t, x, offset = (normal(size=batch + it) for it in [(), (2, 3), (3,)])
    ys, Js = both(convert(t), convert(x), P | {"pair": Pair(2.0, convert(offset))})
    assert (ys.shape, Js.shape) == ((*batch, 3), (*batch, 3, 2, 3))
    for at in np.ndindex(batch):
        y, J = both(t[at], x[at], P | {"pair": Pair(2.0, offset[at])})
        assert_array_equal(ys[at], y)
        assert_array_equal(Js[at], J)


def test_batches_of_as_many_points_on_other_axes_broadcast():
    product = jacmip.numpy.value(lambda a, b: a * b, 1.0, 1.0)
    a = np.array([1.0, 2.0, 3.0])
    assert_array_equal(product(a[:, None].copy(), a), np.outer(a, a))


def test_it_has_a_signature_and_takes_any_keyword():
    value = jacmip.numpy.value(lambda self, this=2.0: self - this, 1.0, 1.0)
    assert str(inspect.signature(value)) == "(self, this=2.0)"
    assert (value(5.0), value(5.0, 1.0), value(this=1.0, self=3.0)) == (3, 4, 2)
    with pytest.raises(InputError, match="2 by position and this"):
        value(5.0, 1.0, this=1.0)


def test_it_can_wrap_a_function_and_copies_keep_that():
    value = functools.update_wrapper(jacmip.numpy.value(model, 0.5, X, P), model)
    for it in (value, copy.copy(value), pickle.loads(pickle.dumps(value))):
        assert (it.__name__, str(inspect.signature(it))) == ("model", "(t, x, p)")
    assert not hasattr(value, "anything")


def test_a_batch_with_far_more_parameters_than_operations():
    p, x = np.arange(1000.0), np.arange(37.0)
    value = jacmip.numpy.value(lambda x, p: x * p[3] + p[-1], 1.0, p)
    assert_array_equal(value(x, p), 3 * x + 999)


def test_a_large_batch_and_threads_agree(both):
    x = np.random.default_rng(0).normal(size=(50_000, 2, 3))
    ys, Js = both(0.5, x, P)
    assert_allclose(ys, model(0.5, x.transpose(1, 0, 2), P), 1e-12, 1e-14)
    with ThreadPoolExecutor(4) as pool:
        parts = pool.map(lambda it: both(0.5, it, P)[1], np.split(x, 50))
    assert_array_equal(np.concatenate([*parts]), Js)


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_process_does_not_wait_for_its_parents_threads():
    value, x = jacmip.numpy.value(np.sin, 1.0), np.linspace(0, 1, 10**6)
    wanted = value(x)
    child = multiprocessing.get_context("fork").Process(
        target=lambda: assert_array_equal(value(x), wanted), daemon=True
    )
    child.start()
    child.join(60)
    child.kill()
    assert child.exitcode == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((np.ones(2), np.ones((5, 2, 3)), P), r"\(5,\) of x, \(2,\) of t"),
        ((0.5, X.T, P), r"x is float64 of shape \(3, 2\)"),
        ((0.5, X[0], P), r"x is float64 of shape \(3,\)"),
        ((0.5, [[1, 2, 3], [4, 5]], P), "no real number"),
        ((0.5, np.ma.array(X), P), "no real number"),
        ((0.5, X + 0j, P), "no real number"),
        ((0.5, X, P | {"on": 1.0}), "p.on is float64"),
        ((0.5, X, P | {"on": np.ones(2)}), "p.on is float64"),
        ((0.5, X, P | {"more": 1.0}), "other parts"),
        ((0.5, X, P | {"list": np.ones((2, 2))}), r"p.list.0 is float64 of shape"),
        ((0.5, X), "called with 2"),
    ],
)
def test_wrong_arguments_are_named(both, arguments, message):
    with pytest.raises(InputError, match=message):
        both(*arguments)


def test_a_batch_past_all_memory_is_an_error():
    outer = jacmip.numpy.jacobian(lambda x: x * x, np.ones(1500), effort=0)
    wide = jacmip.numpy.value(lambda x: x.sum() + np.ones((200,) * 2), np.ones(0))
    assert outer(np.ones(1500)).trace() == 3000
    with pytest.raises(MemoryError):
        wide(np.ones((10**12, 0)))


def test_a_signal_ends_a_batch():
    def long(x):
        for _ in range(2000):
            x = np.sin(x)
        return x

    def interrupt(*_):
        raise KeyboardInterrupt

    value = jacmip.numpy.value(long, 1.0)
    before = signal.signal(signal.SIGALRM, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.2)
            # The whole would take a core for minutes.
            value(np.ones(10**7))
    finally:
        signal.signal(signal.SIGALRM, before)


def test_sparse_is_the_dense_matrix(both):
    sparse = jacmip.numpy.jacobian(
        model, 0.5, X, P, argnum=(0, 1), sparse=True, effort=0
    )
    by_t, by_x = sparse(0.0, X, P)
    assert isinstance(by_x, scipy.sparse.csr_array) and by_x.has_canonical_format
    assert (by_t.shape, by_x.shape, by_x.nnz) == ((3, 1), (3, 6), 6)
    by_x.eliminate_zeros()
    for t in (0.5, np.array([[0.5, 0.7, 0.9], [1, 2, 3]])):
        dense = both(t, X, P)[1].reshape(*np.shape(t), 3, 6)
        assert_allclose(sparse(t, X, P)[1].toarray(), dense, 1e-14)


def test_copies_work(both):
    sparse = jacmip.numpy.jacobian(np.cumsum, np.ones(3), sparse=True, effort=0)
    for again in (copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))):
        assert_array_equal(again(both)(0.5, X, p=P)[1], both(0.5, X, P)[1])
        assert_array_equal(again(sparse)(X[0]).toarray(), np.tri(3))


@pytest.mark.parametrize("method", ["LSODA", "BDF"])
def test_scipy_integrates_with_it(method):
    def rates(t, y):
        return np.array([y[1], 100 * (1 - y[0] ** 2) * y[1] - y[0]])

    start = np.array([2.0, 0.0])
    value = jacmip.numpy.value(rates, 0.0, start)
    jac = jacmip.numpy.jacobian(
        rates, 0.0, start, argnum=1, sparse=method == "BDF", effort=0
    )
    ours = solve_ivp(value, (0, 20), start, method, jac=jac, rtol=1e-8, atol=1e-10)
    theirs = solve_ivp(rates, (0, 20), start, method, rtol=1e-8, atol=1e-10)
    assert ours.njev > 0
    assert_allclose(ours.y[:, -1], theirs.y[:, -1], 1e-5)


@pytest.mark.skipif(not Path("/proc/self/maps").exists(), reason="needs Linux")
def test_the_code_is_freed_with_its_function():
    def executable_bytes():
        lines = map(str.split, Path("/proc/self/maps").read_text().splitlines())
        spans = [it[0].split("-") for it in lines if it[1] == "r-xp"]
        return sum(int(end, 16) - int(start, 16) for start, end in spans)

    functions = [jacmip.numpy.value(np.sin, 1.0) for _ in range(20)]
    before = executable_bytes()
    functions.clear()
    assert before - executable_bytes() >= 20 * 4096
