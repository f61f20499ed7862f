"""Tracing leaves the process as it was, for other threads, for forks and for later calls."""

import functools
import gc
import inspect
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
import weakref
from concurrent.futures import ThreadPoolExecutor
from types import ModuleType

import jacmip
import numpy as np
import pytest
import scipy.linalg
from jacmip.numpy import hessian, jacobian, trace, value
from scipy.integrate import solve_ivp


def in_new_process(program, **options):
    """What the program prints."""
    command = [sys.executable, "-c", inspect.cleandoc(program)]
    done = subprocess.run(command, capture_output=True, check=False, **options)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode().strip()


def while_patched(action):
    """The results of `action` at each run of a function that needs patches."""
    results = []

    def function(x):
        y = math.sin(x)
        if type(np) is not ModuleType:
            results.append(action())
        return y

    value(function, 1.0)
    assert results
    return results


def test_another_thread_reads_and_pickles_the_originals():
    originals = [np.pi, np.zeros, np.tanh, math.sin, max]

    def look():
        relu = pickle.loads(pickle.dumps(functools.partial(max, 0.0)))
        return [np.pi, np.zeros, np.tanh, math.sin, relu.func]

    with ThreadPoolExecutor(1) as other:
        for seen in while_patched(lambda: other.submit(look).result()):
            assert [*map(id, seen)] == [*map(id, originals)]


def test_a_thread_that_reads_while_patches_come_and_go_meets_no_error():
    is_done = threading.Event()

    def read():
        while not is_done.is_set():
            assert np.pi + math.pi == 2 * math.pi

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(1) as other:
            reading = other.submit(read)
            try:
                for _ in range(40):
                    value(lambda x: math.sin(x), 1.0)
            finally:
                is_done.set()
            reading.result()
    finally:
        sys.setswitchinterval(interval)


def test_overlapping_traces_leave_the_warning_filters():
    second_is_in = threading.Event()
    first_is_done = threading.Event()

    def second(x):
        if x.dtype == float:
            second_is_in.set()
            first_is_done.wait(60)
        return x

    def first(x):
        if x.dtype == float and not second_is_in.is_set():
            thread.start()
            second_is_in.wait(60)
        return x

    before = list(warnings.filters)
    thread = threading.Thread(target=value, args=(second, np.ones(2)))
    value(first, np.ones(2))
    # The second trace is still within its call on numbers.
    with pytest.raises(UserWarning), warnings.catch_warnings():
        warnings.simplefilter("error", append=True)
        warnings.warn("heard", stacklevel=1)
    first_is_done.set()
    thread.join()
    assert warnings.filters == before


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_child_that_is_forked_during_a_trace_has_no_patch_and_can_trace():
    def fork():
        child = os.fork()
        if child == 0:
            signal.alarm(60)
            is_clean = type(np) is ModuleType
            is_right = value(lambda x: math.cos(x), 1.0)(0.0) == 1
            os._exit(0 if is_clean and is_right else 1)
        return os.waitpid(child, 0)[1]

    with ThreadPoolExecutor(1) as other:
        assert set(while_patched(lambda: other.submit(fork).result())) == {0}


def test_what_is_imported_during_a_trace_is_whole(tmp_path):
    helper = "from math import cos\nimport numpy as np\nTABLE = np.zeros(2)\nTANH = np.tanh\n"
    (tmp_path / "late.py").write_text(helper + "def wave(a): return cos(a)\n")
    program = """
        import math, jacmip.numpy, numpy as np
        def function(x):
            y = math.sin(x)
            if x > 100:
                import late, scipy.stats
                return y + late.wave(x)
            return y
        assert math.isclose(jacmip.numpy.value(function, 1.0)(200.0), function(200.0))
        import late, scipy.stats
        print(late.TABLE.dtype, late.TANH is np.tanh, late.cos is math.cos, scipy.stats.norm.cdf(0))
    """
    assert in_new_process(program, cwd=tmp_path) == "float64 True True 0.5"


def test_an_array_that_a_far_branch_caches_is_one_of_numbers():
    @functools.cache
    def damping():
        return np.array([[2.0, 1.0], [1.0, 3.0]])

    def rates(v):
        dv = np.zeros(2)
        dv[0] = -v[0]
        if v[0] > 100:
            dv -= damping() @ v
        return dv

    assert value(rates, np.ones(2))([200, 0]).tolist() == [-600, -200]
    assert type(damping()) is np.ndarray
    assert damping().dtype == float


def test_a_function_that_the_source_keeps_is_the_original():
    class Model:
        def __init__(self):
            self.kept = []

        @functools.cached_property
        def activation(self):
            return np.tanh

        def __call__(self, x):
            self.kept.append(math.cos)
            return math.sin(x) * self.activation(x) if x > 100 else x

    model = Model()
    value(model, 1.0)
    assert model.activation is np.tanh
    assert all(function is math.cos for function in model.kept)


def filling(y):
    dy = np.zeros(2)
    dy[0] = y[1]
    dy[1] = -math.sqrt(y[0])
    return dy


@pytest.mark.parametrize("function", [filling, lambda y: y[::-1], lambda y: max(y)])
def test_nothing_of_the_caller_stays_alive(function):
    def caller():
        local = np.ones(2)
        ours = jacobian(function, np.ones(2), effort=0)
        return ours, weakref.ref(local)

    gc.disable()
    try:
        ours, local = caller()
        assert local() is None
    finally:
        gc.enable()
    reference = weakref.ref(ours)
    del ours
    gc.collect()
    assert reference() is None


def test_a_trace_makes_no_class():
    """Python aborts once a class such as that of modules has had some 32,000 changes."""
    value(filling, np.ones(2))
    before = ModuleType.__subclasses__()
    classes = while_patched(lambda: type(np)) + while_patched(lambda: type(math))
    assert len(set(classes)) == 1
    assert ModuleType.__subclasses__() == before


def test_scipy_does_not_warn_of_traced_values():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert value(lambda a: scipy.linalg.det(a), np.eye(2))(2 * np.eye(2)) == 4
    assert not caught


def test_a_caught_error_still_brings_the_patch():
    def function(x):
        try:
            return scipy.linalg.solve(np.array([[x, 1], [1, 9]]), np.ones(2)).sum()
        except ValueError:
            return 1e6

    assert value(function, 4.0)(4.0) == pytest.approx(11 / 35)


def test_a_function_of_math_that_an_object_holds_is_named():
    class Neuron:
        activation = staticmethod(math.tanh)

    with pytest.raises(jacmip.TraceError, match="`math` that an object holds"):
        jacobian(lambda x: Neuron.activation(x), 1.0)


@pytest.mark.parametrize("make", [value, jacobian, hessian, trace])
def test_without_patches_nothing_is_replaced(make):
    seen = set()

    def watching(x):
        seen.add((type(np), type(math), id(np.zeros), "max" in globals()))
        return max(x, 0) ** 3

    make(watching, 1.0, patch=False)
    assert seen == {(ModuleType, ModuleType, id(np.zeros), False)}
    with pytest.raises(jacmip.TraceError):
        make(lambda x: math.sin(x), 1.0, patch=False)


def test_a_pickle_loads_where_its_source_does_not_exist():
    program = """
        import math, pickle, jacmip.numpy
        def outflow(level): return -math.sqrt(level)
        class Unit: pass
        outflow.unit = Unit()
        print(pickle.dumps(jacmip.numpy.jacobian(outflow, 1.0, effort=0)).hex())
    """
    loaded = pickle.loads(bytes.fromhex(in_new_process(program)))
    assert loaded(4.0) == -0.25
    with pytest.raises(jacmip.InputError, match="pickled without it"):
        loaded(-4.0)


@pytest.mark.parametrize(
    "height", [lambda y: y, lambda y: math.log(1 + y + abs(y)) + y]
)
def test_an_event_keeps_its_attributes(height):
    def ground(t, y):
        """Zero at the ground."""
        return height(y[0])

    ground.terminal = True
    ours = value(ground, 0.0, np.ones(2))
    flight = solve_ivp(lambda t, y: [y[1], -9.8], (0, 5), [4.9, 0.0], events=ours)
    assert flight.t[-1] == pytest.approx(1)
    assert (ours.__name__, ours.__doc__) == ("ground", "Zero at the ground.")
    assert pickle.loads(pickle.dumps(ours)).terminal


def test_the_signature_is_that_of_the_source_and_any_weights():
    def model(t, a, b=2.0):
        return a * t**b

    assert inspect.signature(value(model, 1.0, 1.0, 1.0)) == inspect.signature(model)
    weighted = hessian(model, 1.0, 1.0, weighted=True, effort=0)
    assert str(inspect.signature(weighted)) == "(t, a, weights, b=2.0)"
    assert weighted(t=3.0, a=1.0, weights=2.0) == 4
