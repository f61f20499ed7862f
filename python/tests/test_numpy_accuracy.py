"""The routines that the tracer rewrites are as accurate as NumPy's and SciPy's.

mpmath gives the exact result. One error of the host's may be small by luck, so the worst of ours
over a family of inputs is compared with the worst of the host's.
"""

import itertools
import math

import mpmath
import numpy as np
import pytest
import scipy.linalg
from jacmip.numpy import hessian, jacobian, value

pytestmark = [
    pytest.mark.filterwarnings("ignore::RuntimeWarning"),
    pytest.mark.filterwarnings("ignore::scipy.linalg.LinAlgWarning"),
]

EPSILON = np.finfo(float).eps
# How many times the host's error ours may be.
MULTIPLE = 10
DRAWS = 12


@pytest.fixture(autouse=True)
def enough_digits():
    with mpmath.workdps(120):
        yield


def exactly(array):
    return np.frompyfunc(mpmath.mpf, 1, 1)(array)


def error(computed, exact):
    """The largest error of an element, relative to the largest element."""
    computed = np.ravel(computed)
    exact = np.ravel(np.array(exact, object))
    if not np.isfinite(computed).all():
        return math.inf
    return float(max(abs(exactly(computed) - exact)) / max(abs(exact)))


def assert_as_accurate(function, exact, families):
    """Each family is a function that draws an input, and all inputs have one shape."""
    random = np.random.default_rng(0)
    ours = value(function, next(iter(families.values()))(random))
    for name, draw in families.items():
        our_errors = []
        host_errors = []
        for _ in range(DRAWS):
            x = draw(random)
            expected = exact(exactly(x))
            our_errors.append(error(ours(x), expected))
            host_errors.append(error(function(x), expected))
        assert max(host_errors) < 0.5, f"{name}: any result would pass"
        assert max(our_errors) <= MULTIPLE * max(*host_errors, EPSILON), name


def with_singular_values(random, values, *, is_symmetric):
    left, right = np.linalg.qr(random.normal(size=(2, len(values), len(values))))[0]
    matrix = left * values @ (left if is_symmetric else right).T
    return (matrix + matrix.T) / 2 if is_symmetric else matrix


def matrices(size, *, is_symmetric=False):
    """The families of matrices. Symmetric ones are positive definite."""

    def having(values):
        return lambda random: with_singular_values(
            random, values, is_symmetric=is_symmetric
        )

    plain = having(np.linspace(1, 3, size))

    def scaled(row_digits, column_digits):
        def draw(random):
            rows = 10.0 ** random.uniform(-row_digits, row_digits, size)
            columns = 10.0 ** random.uniform(-column_digits, column_digits, size)
            return plain(random) * np.outer(rows, rows if is_symmetric else columns)

        return draw

    return {
        "plain": plain,
        "graded singular values": having(np.logspace(0, -12, size)),
        "one small singular value": having([1.0] * (size - 1) + [1e-11]),
        "nearly of rank 1": having([1.0] + [1e-10] * (size - 1)),
        "scaled rows": scaled(30, 0),
        "scaled columns": scaled(0, 30),
        "scaled rows and columns": scaled(30, 30),
        "huge": lambda random: 1e50 * plain(random),
        "tiny": lambda random: 1e-50 * plain(random),
    }


def exact_lu(a):
    """The determinant and the inverse. mpmath's own take a badly scaled matrix for singular."""
    size = len(a)
    rows = np.hstack([a, exactly(np.eye(size))])
    determinant = 1
    for step in range(size):
        pivot = step + np.argmax(abs(rows[step:, step]))
        rows[[step, pivot]] = rows[[pivot, step]]
        determinant *= rows[step, step] * (1 if pivot == step else -1)
        rows[step] = rows[step] / rows[step, step]
        for row in set(range(size)) - {step}:
            rows[row] = rows[row] - rows[step] * rows[row, step]
    return determinant, rows[:, size:]


def exact_det(a):
    return exact_lu(a)[0]


def exact_inverse(a):
    return exact_lu(a)[1]


def exact_slogdet(a):
    determinant = exact_det(a)
    return mpmath.sign(determinant), mpmath.log(abs(determinant))


def right_side(a):
    return np.cos(np.arange(len(a)))


def exact_solution(a):
    return exact_inverse(a) @ exactly(right_side(a))


def exact_cholesky(a):
    return mpmath.cholesky(mpmath.matrix(a.tolist()), tol=0).tolist()


GENERAL = {
    "det": (np.linalg.det, exact_det),
    "slogdet": (np.linalg.slogdet, exact_slogdet),
    "inv": (np.linalg.inv, exact_inverse),
    "solve": (lambda a: np.linalg.solve(a, right_side(a)), exact_solution),
    "scipy det": (lambda a: scipy.linalg.det(a), exact_det),
    "scipy inv": (lambda a: scipy.linalg.inv(a), exact_inverse),
    "scipy solve": (lambda a: scipy.linalg.solve(a, right_side(a)), exact_solution),
    "lower": (
        lambda a: scipy.linalg.solve_triangular(a, right_side(a), lower=True),
        lambda a: exact_solution(np.tril(a)),
    ),
    "upper, transposed": (
        lambda a: scipy.linalg.solve_triangular(a, right_side(a), trans="T"),
        lambda a: exact_solution(np.triu(a).T),
    ),
}
POSITIVE_DEFINITE = {
    "cholesky": (np.linalg.cholesky, exact_cholesky),
    "scipy cholesky": (lambda a: scipy.linalg.cholesky(a).T, exact_cholesky),
    "cho_solve": (
        lambda a: scipy.linalg.cho_solve(scipy.linalg.cho_factor(a), right_side(a)),
        exact_solution,
    ),
    "positive solve": (
        lambda a: scipy.linalg.solve(a, right_side(a), assume_a="pos"),
        exact_solution,
    ),
}


@pytest.mark.parametrize("size", [2, 3, 5])
@pytest.mark.parametrize("name", GENERAL)
def test_general_matrices(name, size):
    assert_as_accurate(*GENERAL[name], matrices(size))


@pytest.mark.parametrize("name", POSITIVE_DEFINITE)
def test_positive_definite_matrices(name):
    assert_as_accurate(*POSITIVE_DEFINITE[name], matrices(4, is_symmetric=True))


@pytest.mark.parametrize("size", [3, 5])
def test_the_gradient_of_a_determinant_is_as_accurate_as_by_the_hosts_inverse(size):
    gradient = jacobian(np.linalg.det, np.eye(size), effort=0)
    random = np.random.default_rng(0)
    for name, draw in matrices(size).items():
        our_errors = []
        host_errors = []
        for _ in range(DRAWS):
            a = draw(random)
            determinant, inverse = exact_lu(exactly(a))
            by_host = np.linalg.det(a) * np.linalg.inv(a).T
            our_errors.append(error(gradient(a), inverse.T * determinant))
            host_errors.append(error(by_host, inverse.T * determinant))
        assert max(our_errors) <= MULTIPLE * max(*host_errors, EPSILON), name


@pytest.mark.parametrize("size", [2, 3, 4, 5])
def test_a_determinant_has_its_derivatives_at_each_lower_rank(size):
    gradient = jacobian(np.linalg.det, np.eye(size), effort=0)
    second = hessian(np.linalg.det, np.eye(size), effort=0)
    random = np.random.default_rng(size)
    # A determinant is linear in each entry, so whole steps give exact differences.
    steps = np.eye(size * size).reshape(-1, size, size)
    for rank, _ in itertools.product(range(size), range(10)):
        a = (
            1.0
            * random.integers(-2, 3, (size, rank))
            @ random.integers(-2, 3, (rank, size))
        )
        once = np.linalg.det(a + steps).round()
        twice = np.linalg.det(a + steps + steps[:, None]).round() - once - once[:, None]
        np.testing.assert_allclose(gradient(a).ravel(), once, atol=1e-9)
        np.testing.assert_allclose(second(a).ravel(), twice.ravel(), atol=1e-9)


def test_determinants_whose_pivots_leave_the_range():
    logarithm = value(lambda a: np.linalg.slogdet(a)[1], np.eye(3))
    for digits in (120, -120, 300, -300):
        assert logarithm(10.0**digits * np.eye(3)) == pytest.approx(
            3 * digits * np.log(10)
        )
    determinant = value(np.linalg.det, np.eye(4))
    for diagonal in itertools.permutations([1e200, 2e200, 1e-200, 3e-200]):
        assert determinant(np.diag(diagonal)) == pytest.approx(6)


def test_the_log_determinant_of_a_jittered_outer_product():
    def log_determinant(jitter):
        v = np.array([0.7, 1.0, 1.3])
        return np.linalg.slogdet(np.outer(v, v) + jitter * np.eye(3))[1]

    # The eigenvalues are jitter, jitter and |v|² + jitter.
    assert value(log_determinant, 1.0)(1e-10) == pytest.approx(np.log(3.18e-20), 1e-6)
    assert jacobian(log_determinant, 1.0, effort=0)(1e-10) == pytest.approx(2e10, 1e-4)


def vectors(size):
    """The families of vectors."""

    def cancelling(random):
        half = random.normal(size=size // 2)
        return random.permutation(np.r_[half, -half] + 1e-9 * random.normal(size=size))

    return {
        "plain": lambda random: random.normal(size=size),
        "equal": lambda random: (
            np.full(size, random.uniform()) + (np.arange(size) == 0)
        ),
        "far from 0": lambda random: 1e9 + random.normal(size=size),
        "cancelling": cancelling,
        "scaled": lambda random: (
            random.normal(size=size) * 10.0 ** random.uniform(-30, 30, size)
        ),
        "huge": lambda random: 1e90 * random.normal(size=size),
        "tiny": lambda random: 1e-90 * random.normal(size=size),
    }


def exact_norm(x, order=2):
    return sum(abs(x) ** order) ** (1 / mpmath.mpf(order))


def exact_covariance(x, y):
    return sum((x - sum(x) / len(x)) * (y - sum(y) / len(y))) / (len(x) - 1)


def weights(x):
    return np.full(len(x), 0.3)


REDUCTIONS = {
    "sum": (np.sum, sum),
    "mean": (np.mean, lambda x: sum(x) / len(x)),
    "cumsum": (np.cumsum, np.cumsum),
    "fsum": (lambda x: math.fsum(x), sum),
    "dot": (lambda x: np.dot(x, weights(x)), lambda x: sum(x * weights(x))),
    "matmul": (lambda x: x @ x, lambda x: sum(x * x)),
    "norm": (np.linalg.norm, exact_norm),
    "norm 1": (lambda x: np.linalg.norm(x, 1), lambda x: exact_norm(x, 1)),
    "norm 3": (lambda x: np.linalg.norm(x, 3), lambda x: exact_norm(x, 3)),
    "scipy norm": (lambda x: scipy.linalg.norm(x), exact_norm),
    "hypot": (lambda x: math.hypot(*x), exact_norm),
    "std": (lambda x: np.std(x, ddof=1), lambda x: mpmath.sqrt(exact_covariance(x, x))),
    "cov": (lambda x: np.cov(x, x[::-1])[0, 1], lambda x: exact_covariance(x, x[::-1])),
}


@pytest.mark.parametrize("size", [6, 120, 600])
@pytest.mark.parametrize("name", REDUCTIONS)
def test_sums_and_norms(name, size):
    assert_as_accurate(*REDUCTIONS[name], vectors(size))


@pytest.mark.parametrize("name", ["scipy norm", "hypot"])
def test_lengths_whose_squares_leave_the_range(name):
    families = {
        digits: lambda random, digits=digits: 10.0**digits * random.normal(size=3)
        for digits in (0, 139, 155, 200, 307, -139, -160, -200, -305)
    }
    assert_as_accurate(*REDUCTIONS[name], families)
    gradient = jacobian(REDUCTIONS[name][0], np.ones(2), effort=0)
    for scale in (1e200, 1e-200):
        np.testing.assert_allclose(gradient([3 * scale, 4 * scale]), [0.6, 0.8])


@pytest.mark.parametrize(
    "terms",
    [
        [1e16, 1, -1e16, 0, 0],
        [1e100, 1e50, 1, -1e100, -1e50],
        [1e300, 1e-300, 1e150, -1e300, -1e150],
        [0.1, 0.2, -0.3, 0, 0],
        [1, -1, 1e30, -1e30, 0],
    ],
)
def test_fsum_is_exact(terms):
    assert value(lambda x: math.fsum(x), np.ones(5))(terms) == math.fsum(terms)
    assert (
        jacobian(lambda x: math.fsum(x), np.ones(5), effort=0)(terms).tolist()
        == [1] * 5
    )


def test_interp():
    """The input holds the knots, the heights, and in its last row the points."""

    def exact(table):
        knots, heights, points = table
        start = np.searchsorted(knots, points) - 1
        share = (points - knots[start]) / (knots[start + 1] - knots[start])
        return heights[start] + share * (heights[start + 1] - heights[start])

    def tables(offset, width, draw_heights):
        def draw(random):
            knots = offset + width * np.cumsum(random.uniform(0.1, 1, 6))
            return np.array(
                [knots, draw_heights(random), random.uniform(knots[0], knots[-1], 6)]
            )

        return draw

    families = {
        (name, offset, width): tables(offset, width, draw_heights)
        for name, draw_heights in vectors(6).items()
        for offset, width in [(0, 1), (1e9, 1e-2), (0, 1e-100), (-1e100, 1e100)]
    }
    assert_as_accurate(
        lambda table: np.interp(table[2], table[0], table[1]), exact, families
    )
