"""SciPy's side of `conjugo bench algebra`, `eigen` and `least-squares`: one line of answer for each line of command."""
import sys
import time

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import eigsh, lsmr

held = {}


def load(name, columns, path):
    """Reads the matrix of the file that SystemFile describes."""
    with open(path, "rb") as file:
        rows, entries = np.fromfile(file, np.int32, 4)[:2]
        start, column = np.fromfile(file, np.int32, rows + 1), np.fromfile(file, np.int32, entries)
        held[name] = sp.csr_matrix((np.fromfile(file, float, entries), column, start), (rows, int(columns)))
        held[name + ".b"] = np.fromfile(file, float, rows)
    return []


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def algebra(expression):
    """Returns the seconds, and the result's Frobenius norm. Its rows are left unsorted, as SciPy leaves them."""
    a, b, p, identity = (held[name] for name in "abpi")
    seconds, c = timed({"shift": lambda: a + 0.5 * identity, "sum": lambda: a + 0.5 * b,
                        "product": lambda: a @ p, "galerkin": lambda: p.T.tocsr() @ (a @ p)}[expression])
    return [seconds, np.linalg.norm(c.data)]


def eigen(count, tolerance):
    a = held["a"].tocsc()
    seconds, (values, _) = timed(lambda: eigsh(a, int(count), sigma=0, tol=float(tolerance)))
    return [seconds, max(values)]


def iterate(iterations):
    """Returns the seconds for each iteration of LSMR, with its stopping tests off."""
    seconds, result = timed(lambda: lsmr(held["a"], held["a.b"], atol=0, btol=0, conlim=0, maxiter=int(iterations)))
    return [seconds / result[2]]


if __name__ == "__main__":
    for line in sys.stdin:
        command, *words = line.rstrip("\n").split(" ", 3)
        print("ok", *{"load": load, "algebra": algebra, "eigen": eigen, "lsmr": iterate}[command](*words), flush=True)
