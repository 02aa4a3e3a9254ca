"""Reads a Matrix Market file and solves A x = A 1 by Jacobi-PCG. The exit status is 0 if that converged."""
import sys

import numpy
import scipy.io
import scipy.sparse.linalg

a = scipy.io.mmread(sys.argv[1]).tocsr()
b = a @ numpy.ones(a.shape[0])
tolerance = "rtol" if tuple(map(int, scipy.__version__.split(".")[:2])) >= (1, 12) else "tol"
x, status = scipy.sparse.linalg.cg(a, b, M=scipy.sparse.diags(1 / a.diagonal()), atol=0, **{tolerance: 1e-8})
print("relative residual", numpy.linalg.norm(b - a @ x) / numpy.linalg.norm(b))
sys.exit(status != 0)
