"""Functions in many styles of NumPy. Each takes a size n, and gives the function and its input's shape."""

import numpy as np
import scipy.linalg
import scipy.sparse
import scipy.special
from numpy.lib.stride_tricks import sliding_window_view

STYLES = {}


def style(make):
    STYLES[make.__name__] = make
    return make


def data(*shape):
    return np.random.default_rng(shape).uniform(0.5, 1.5, shape)


def indices(below, *shape):
    return np.random.default_rng(shape).integers(below, size=shape)


def tridiagonal(n):
    return scipy.sparse.diags_array([1.0, -2.0, 1.5], offsets=[-1, 0, 1], shape=(n, n))


def joined(*arrays):
    return np.concatenate([np.ravel(array) for array in arrays])


def each_of(shape_of, **functions):
    """Styles that need nothing but a shape. Each function also gets data of that shape."""
    for name, function in functions.items():

        def make(n, function=function):
            constants = data(*shape_of(n))
            return lambda x: function(x, constants), shape_of(n)

        STYLES[name] = make


each_of(
    lambda n: (n,),
    diff=lambda x, t: joined(np.diff(x**2), np.diff(x, 2), np.diff(x, prepend=0)),
    gradient=lambda x, t: np.gradient(x * x, np.cumsum(t), edge_order=2),
    choices=lambda x, t: np.where(x > t, x**2, np.clip(x, 0.7, 1.2)) + x.clip(None, t),
    select=lambda x, t: np.select([x < 0.8, x < 1.2], [x, x * x], 3.0),
    booleans=lambda x, t: x * ((x > 1) & ~(t > 1)) + (x > t).astype(float) * x,
    special=lambda x, t: scipy.special.expit(x) + scipy.special.erf(np.logaddexp(x, t)),
    moments=lambda x, t: (x - x.mean()) / np.std(x) + np.var(x * t, ddof=1),
    average=lambda x, t: np.average(x * x, weights=t) + np.trapezoid(x, t),
    extremes=lambda x, t: x.max() * np.min(x * t) + np.ptp(x) + np.prod(x ** (1 / 64)),
    logsumexp=lambda x, t: scipy.special.logsumexp(x * t),
    softmax=lambda x, t: np.exp(x - x.max()) @ t / np.exp(x - x.max()).sum(),
    norms=lambda x, t: sum(np.linalg.norm(x - t, order) for order in (2, 1, np.inf)),
    scipy_norm=lambda x, t: scipy.linalg.norm(x),
    cumsum=lambda x, t: np.cumsum(x * x) @ t,
    convolve=lambda x, t: joined(
        *[np.convolve(x, t[:4], mode) for mode in ("full", "same", "valid")],
        *[np.correlate(t[:4], x, mode) for mode in ("full", "same", "valid")],
    ),
    polyval=lambda x, t: np.polyval([1, 2, 3], x) + np.polyval(x[:3], t),
    interp=lambda x, t: np.interp(x, [0.6, 1, 1.4], [1, 3, 2]),
    interp_in_heights=lambda x, t: np.interp(t, np.linspace(0.6, 1.4, len(x)), x),
    lookup=lambda x, t: x * np.take(t[:3], np.digitize(x, [0.8, 1.2])),
    joins=lambda x, t: joined(np.r_[0, x, x[0]], np.append(x, 1), np.c_[x, t]),
    edits=lambda x, t: joined(np.delete(x, 3), np.insert(x, 2, 1.0), np.tile(x, 2)),
    conversions=lambda x, t: np.array([x, np.asarray(x, dtype=float) * t]),
    listed=lambda x, t: [x * t, np.sin(x)],
    windows=lambda x, t: sliding_window_view(x, 3).prod(axis=1),
    where_option=lambda x, t: joined(
        np.divide(t, x, out=np.zeros_like(x), where=x > 1),
        np.sum(x, where=t > 1),
        np.max(x, where=x < 1, initial=0),
    ),
    masked_sum=lambda x, t: np.log(x[x > 1] - 0.9).sum() + np.mean(x[x < t] ** 2),
    counts=lambda x, t: x[0] * np.count_nonzero(x > 1) + x[1] * (x > t).sum(),
)

each_of(
    lambda n: (n // 20, 20),
    pad=lambda x, t: joined(
        *[np.pad(x * t, 1, mode) for mode in ("constant", "edge", "wrap", "reflect")]
    ),
    roll=lambda x, t: np.roll(x, (1, -1), (0, 1)) * np.flip(x, 0) + np.triu(x),
    gradient_2d=lambda x, t: np.hypot(*np.gradient(x * t, 0.1, 0.2)),
    along_axes=lambda x, t: x.sum(0) * x.mean(1, keepdims=True) + x.max(axis=0),
    splits=lambda x, t: np.vstack(np.split(x, 2, axis=1)[::-1]) ** 2,
    transposed=lambda x, t: (x.T * t.T).ravel("F"),
    layers=lambda x, t: np.tanh(x @ t[:20, :4]) @ x[0, :4],
    argmax=lambda x, t: x[:, 0] * np.argmax(x, axis=1),
)

each_of(
    lambda n: (n, 3),
    cross=lambda x, t: np.cross(x, np.roll(x, 1, 0)) + np.cross(t, x),
    lengths=lambda x, t: x / np.linalg.norm(x, axis=1, keepdims=True),
    rows=lambda x, t: np.einsum("ij,ij->i", x, t) * np.vecdot(x, x),
    rotation=lambda x, t: x.dot(t[:3]) + np.inner(x, t[:3]) + np.cumsum(x, axis=1),
    centred=lambda x, t: ((x - x.mean(axis=0)) ** 2).sum(),
    covariance=lambda x, t: x.T @ x + np.cov(x.T),
    columns=lambda x, t: np.column_stack([x[:, 0] * x[:, 1], np.arctan2(*x.T[1:])]),
)

each_of(
    lambda n: (n, 2, 2),
    det=lambda x, t: np.linalg.det(x) + np.linalg.slogdet(x + 2 * np.eye(2))[1],
    inv=lambda x, t: np.linalg.inv(x + 2 * np.eye(2)),
    solve=lambda x, t: np.linalg.solve(t + 2 * np.eye(2), x[..., :1]),
    cholesky=lambda x, t: np.linalg.cholesky(x @ x.mT + np.eye(2)),
    trace=lambda x, t: np.trace(x.transpose(0, 2, 1) @ x, axis1=1, axis2=2),
    einsum=lambda x, t: joined(
        np.einsum("...ij,...kj", x, t),
        np.einsum("nii->n", x),
        np.einsum("nij,jk,nlk->ni", x, t[0], x, optimize=True),
    ),
    tensordot=lambda x, t: np.tensordot(x * x, t[0], 2),
)


@style
def heat(n):
    def rates(y):
        u = y.reshape(20, -1)
        du = np.zeros(u.shape)
        du[1:-1, 1:-1] = u[2:, 1:-1] + u[:-2, 1:-1] + u[1:-1, 2:] + u[1:-1, :-2]
        du[1:-1, 1:-1] -= 4 * u[1:-1, 1:-1] ** 2
        du[0] = du[1]
        du[-1, -1] = u[0, 0] * 2
        du *= 0.5
        return du.ravel()

    return rates, (n,)


@style
def ghost_cells(n):
    def rates(y):
        u = np.empty(n + 2)
        u[1:-1] = y
        u[0] = 1
        u[-1] = u[-2]
        flux = np.empty_like(u)
        np.multiply(u, u, out=flux)
        return np.full(n, y[0]) + flux[2:] - flux[:-2]

    return rates, (n,)


@style
def springs(n):
    first = np.arange(n)
    second = (first + 1 + indices(5, n)) % n

    def forces(x):
        edges = x[second] - x[first]
        pull = edges * np.sqrt((edges**2).sum(-1))[:, None]
        total = np.zeros_like(x)
        np.add.at(total, first, pull)
        np.subtract.at(total, second, pull)
        return total

    return forces, (n, 2)


@style
def scattered(n):
    bins = indices(n, n)
    pairs = np.arange(n) // 2

    def function(x):
        largest = np.ones(n)
        np.maximum.at(largest, pairs, x)
        np.multiply.at(largest, pairs, x)
        np.sin.at(largest, pairs)
        few = np.bincount(bins % 5, weights=x * x)
        return joined(largest, np.bincount(bins, x * x, minlength=n), few)

    return function, (n,)


@style
def sparse_products(n):
    matrix = tridiagonal(n).tolil()
    matrix[0] = data(n)
    matrix[1] = 0
    csr = matrix.tocsr()
    coo = matrix.tocoo()
    old = scipy.sparse.csc_matrix(csr)

    def function(x):
        pairs = np.stack([x, x * x], 1)
        return joined(csr @ x, x**2 @ coo, coo.dot(pairs), pairs.T @ csr, old * x)

    return function, (n,)


@style
def dense_stencil(n):
    matrix = tridiagonal(n).toarray()
    return lambda x: matrix @ (x * x) + x @ matrix, (n,)


@style
def masks(n):
    def function(x):
        result = np.zeros((n, 2))
        is_large = x[:, 0] > 1
        result[is_large] = np.log(x[is_large] - 0.4) * x[:, 1][is_large][:, None]
        result[~is_large] += np.sqrt(1 - x[:, :1][~is_large])
        result[x > 1.4] = 2
        return result

    return function, (n, 2)


@style
def guarded(n):
    def function(x):
        if np.any(x < 0) or not np.isfinite(x).all():
            raise ValueError("negative")
        return np.sqrt(x) if x[0] > 1 else x * x

    return function, (n,)


@style
def pairwise(n):
    others = data(20, 2)

    def energy(x):
        offsets = x[:, None] - (others * x[:20])[None]
        return np.sum(1 / np.sqrt(np.sum(offsets**2, axis=-1) + 1))

    return energy, (n // 2, 2)


@style
def regression(n):
    features = data(n, 5)
    groups = indices(5, n)

    def loss(w):
        scores = features @ w + w[groups] + np.dot(features, np.array([*w[::-1]]))
        return np.mean(np.logaddexp(0, -scores / 9)) + 0.1 * w @ w

    return loss, (5,)


@style
def exponentials(n):
    t = data(n)

    def model(p):
        p = np.asarray(p)
        decays = np.exp(-np.outer(t, p[:2])) @ p[2:]
        spline = np.interp(t, [0.6, 0.9, 1.1, 1.4], p)
        series = np.polynomial.polynomial.polyval(t, p) + np.polyval(p, t)
        return decays + spline + series + np.repeat(p, n // 4) * np.tile(p, n // 4)

    return model, (4,)


@style
def wide_features(n):
    features = data(n // 4, 33)
    return lambda w: np.tanh(features @ w / 33) @ features, (33,)
