"""Reads each Matrix Market file named on standard input, and replies with seconds, entries and their absolute sum."""
import sys
import time

import scipy.io

for line in sys.stdin:
    start = time.perf_counter()
    matrix = scipy.io.mmread(line.rstrip("\n")).tocsr()
    seconds = time.perf_counter() - start
    reply = seconds, matrix.nnz, float(abs(matrix.data).sum())
    del matrix
    print("ok", *reply, flush=True)
