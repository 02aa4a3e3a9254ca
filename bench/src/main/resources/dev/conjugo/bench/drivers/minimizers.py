"""SciPy's side of `conjugo bench minimizers`: one line of answer for each line of command.

The problems are written from their paper a second time, with gradients by complex steps, so
that their agreement with the Java ones checks both.
"""
import sys
import time

import numpy as np
from numpy import arange, array, cos, exp, sin, sqrt
from scipy.optimize import minimize

BARD = [.14, .18, .22, .25, .29, .32, .35, .39, .37, .58, .73, .96, 1.34, 2.10, 4.39]
GAUSSIAN = [.0009, .0044, .0175, .0540, .1295, .2420, .3521, .3989,
            .3521, .2420, .1295, .0540, .0175, .0044, .0009]
MEYER = [34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744,
         8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872]
KOWALIK_Y = [.1957, .1947, .1735, .1600, .0844, .0627, .0456, .0342, .0323, .0235, .0246]
KOWALIK_U = [4, 2, 1, .5, .25, .167, .125, .1, .0833, .0714, .0625]
OSBORNE = [.844, .908, .932, .936, .925, .908, .881, .850, .818, .784, .751, .718, .685, .658, .628, .603, .580,
           .558, .538, .522, .506, .490, .478, .467, .457, .448, .438, .431, .424, .420, .414, .411, .406]


def rosenbrock(x):
    return np.hstack([10 * (x[1::2] - x[::2] ** 2), 1 - x[::2]])


def helical_valley(x):
    theta = np.arctan(x[1] / x[0]) / (2 * np.pi) + (0.5 if x[0].real < 0 else 0)
    return [10 * (x[2] - 10 * theta), 10 * (sqrt(x[0] ** 2 + x[1] ** 2) - 1), x[2]]


def bard(x, u=arange(1, 16)):
    return BARD - (x[0] + u / ((16 - u) * x[1] + np.minimum(u, 16 - u) * x[2]))


def gulf(x, t=arange(1, 100) / 100):
    gap = 25 + (-50 * np.log(t)) ** (2 / 3) - x[1]
    return exp(-(gap * np.sign(gap.real)) ** x[2] / x[0]) - t


def powell(x):
    a, b, c, d = x[::4], x[1::4], x[2::4], x[3::4]
    return np.hstack([a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2])


def wood(x):
    return [10 * (x[1] - x[0] ** 2), 1 - x[0], sqrt(90) * (x[3] - x[2] ** 2), 1 - x[2],
            sqrt(10) * (x[1] + x[3] - 2), (x[1] - x[3]) / sqrt(10)]


def biggs(x, t=arange(1, 14) / 10):
    y = exp(-t) - 5 * exp(-10 * t) + 3 * exp(-4 * t)
    return x[2] * exp(-t * x[0]) - x[3] * exp(-t * x[1]) + x[5] * exp(-t * x[4]) - y


def watson(x, t=arange(1, 30) / 29):
    slope = np.polyval(np.polyder(x[::-1]), t)
    return np.hstack([slope - np.polyval(x[::-1], t) ** 2 - 1, x[0], x[1] - x[0] ** 2 - 1])


def penalty_2(x):
    i, e = arange(2, len(x) + 1), exp(x / 10)
    small = np.hstack([e[1:] + e[:-1] - exp(i / 10) - exp((i - 1) / 10), e[1:] - exp(-0.1)])
    return np.hstack([x[0] - 0.2, sqrt(1e-5) * small, arange(len(x), 0, -1) @ x ** 2 - 1])


def variably_dimensioned(x):
    moment = arange(1, len(x) + 1) @ (x - 1)
    return np.hstack([x - 1, moment, moment ** 2])


def boundary_value(x):
    h, padded = 1 / (len(x) + 1), np.pad(x, 1)
    return 2 * x - padded[:-2] - padded[2:] + h * h * (x + h * arange(1, len(x) + 1) + 1) ** 3 / 2


def broyden_banded(x):
    w = x * (1 + x)
    return x * (2 + 5 * x ** 2) + 1 - [w[max(0, i - 5):i].sum() + w[i + 1:i + 2].sum() for i in range(len(x))]


def chebyquad(x):
    polynomials = np.polynomial.chebyshev.chebvander(2 * x - 1, len(x))
    return [polynomials[:, i].mean() + (0 if i % 2 else 1 / (i * i - 1)) for i in range(1, len(x) + 1)]


RESIDUALS = {
    "rosenbrock": rosenbrock,
    "freudenstein-roth": lambda x: [x[0] - 13 + ((5 - x[1]) * x[1] - 2) * x[1],
                                    x[0] - 29 + ((x[1] + 1) * x[1] - 14) * x[1]],
    "powell-badly-scaled": lambda x: [1e4 * x[0] * x[1] - 1, exp(-x[0]) + exp(-x[1]) - 1.0001],
    "brown-badly-scaled": lambda x: [x[0] - 1e6, x[1] - 2e-6, x[0] * x[1] - 2],
    "beale": lambda x: [1.5, 2.25, 2.625] - x[0] * (1 - x[1] ** arange(1, 4)),
    "jennrich-sampson": lambda x, i=arange(1, 11): 2 + 2 * i - exp(i * x[0]) - exp(i * x[1]),
    "helical-valley": helical_valley,
    "bard": bard,
    "gaussian": lambda x, t=(8 - arange(1, 16)) / 2: x[0] * exp(-x[1] * (t - x[2]) ** 2 / 2) - GAUSSIAN,
    "meyer": lambda x, t=45 + 5 * arange(1, 17): x[0] * exp(x[1] / (t + x[2])) - MEYER,
    "gulf": gulf,
    "box-3d": lambda x, t=arange(1, 11) / 10: exp(-t * x[0]) - exp(-t * x[1]) - x[2] * (exp(-t) - exp(-10 * t)),
    "powell-singular": powell,
    "wood": wood,
    "kowalik-osborne": lambda x, u=array(KOWALIK_U): KOWALIK_Y - x[0] * u * (u + x[1]) / (u * (u + x[2]) + x[3]),
    "brown-dennis": lambda x, t=arange(1, 21) / 5:
        (x[0] + t * x[1] - exp(t)) ** 2 + (x[2] + x[3] * sin(t) - cos(t)) ** 2,
    "osborne-1": lambda x, t=10 * arange(33): OSBORNE - (x[0] + x[1] * exp(-t * x[3]) + x[2] * exp(-t * x[4])),
    "biggs-exp6": biggs,
    "watson": watson,
    "extended-rosenbrock": rosenbrock,
    "extended-powell": powell,
    "penalty-1": lambda x: np.hstack([sqrt(1e-5) * (x - 1), x @ x - 0.25]),
    "penalty-2": penalty_2,
    "variably-dimensioned": variably_dimensioned,
    "trigonometric": lambda x: len(x) - cos(x).sum() + arange(1, len(x) + 1) * (1 - cos(x)) - sin(x),
    "brown-almost-linear": lambda x: np.hstack([x[:-1] + x.sum() - len(x) - 1, x.prod() - 1]),
    "boundary-value": boundary_value,
    "broyden-tridiagonal": lambda x: (3 - 2 * x) * x - np.pad(x, 1)[:-2] - 2 * np.pad(x, 1)[2:] + 1,
    "broyden-banded": broyden_banded,
    "chebyquad": chebyquad,
}


def evaluate(name, x):
    residuals, step = RESIDUALS[name], 1e-100
    r = array(residuals(x))
    jacobian = array([array(residuals(x + 1j * step * axis)).imag / step for axis in np.eye(len(x))])
    return r @ r, 2 * jacobian @ r


class Solved(Exception):
    pass


def count(name, method, gtol, limit, x0, lower=None, upper=None):
    """Returns the evaluations up to the first with a gradient 2-norm within gtol, or 0 if there is none.

    SciPy's own tests are off, so that it never stops early and never has to go on.
    """
    calls = 0

    def objective(x):
        nonlocal calls
        calls += 1
        value, gradient = evaluate(name, x)
        held = False if lower is None else ((x <= lower) & (gradient > 0)) | ((x >= upper) & (gradient < 0))
        if np.linalg.norm(np.where(held, 0, gradient)) <= gtol and np.isfinite(value):
            raise Solved(calls)
        if calls >= limit:
            raise Solved(0)
        return value, gradient

    options = {"gtol": 0, "maxiter": limit}
    if method == "L-BFGS-B":
        options.update(ftol=0, maxfun=limit)
    try:
        minimize(objective, x0, jac=True, method=method, options=options,
                 bounds=None if lower is None else list(zip(lower, upper)))
    except Solved as stop:
        return stop.args[0]
    return 0


def overhead(size, iterations):
    """Returns L-BFGS-B's seconds outside the objective for each iteration once its memory is full."""
    inside, marks = 0.0, []

    def objective(x):
        nonlocal inside
        start = time.perf_counter()
        a, gradient = x[::2], np.empty_like(x)
        valley = x[1::2] - a * a
        gradient[::2], gradient[1::2] = -400 * a * valley - 2 * (1 - a), 200 * valley
        value = np.sum(100 * valley * valley + (1 - a) ** 2)
        inside += time.perf_counter() - start
        return value, gradient

    minimize(objective, np.tile([-1.2, 1.0], size // 2), jac=True, method="L-BFGS-B",
             callback=lambda x: marks.append(time.perf_counter() - inside),
             options={"gtol": 0, "ftol": 0, "maxiter": iterations, "maxcor": 10})
    return (marks[-1] - marks[9]) / (len(marks) - 10)


def answer(command, *words):
    if command == "evaluate":
        value, gradient = evaluate(words[0], array(words[1:], dtype=float))
        return [value, *gradient]
    if command == "count":
        return [count(words[0], words[1], float(words[2]), int(words[3]), array(words[4:], dtype=float))]
    if command == "within":
        return [count(words[0], "L-BFGS-B", float(words[1]), int(words[2]), *array(words[3:], dtype=float).reshape(3, -1))]
    return [overhead(int(words[0]), int(words[1]))]


if __name__ == "__main__":
    np.seterr(all="ignore")
    for line in sys.stdin:
        print("ok", *answer(*line.split()), flush=True)
