"""Writes the files beside this one that are not PETSc's, with SciPy and NumPy."""
import io

import numpy as np
import scipy.sparse as sp
from scipy.io import savemat

dense = np.array([[4, -1, 0, 0.5], [-2, 5, -1, 0], [0, -1, 6, -1], [0, 0, -3, 7]])
a = sp.csc_matrix(dense)
b = dense @ [1, 2, 3, 4]

savemat("v4-sparse.mat", {"A": a, "b": b, "note": "text"}, format="4")
savemat("v4-dense.mat", {"A": dense, "b": b}, format="4", oned_as="column")
savemat("v6-sparse.mat", {"A": a, "b": b, "n": 4})
savemat("v7-dense.mat", {"A": dense.astype(np.float32), "b": b.astype(np.float32)}, do_compression=True)
savemat(
    "v7-problem.mat",
    {"Problem": {"name": "test/a", "A": a, "Zeros": a.T, "b": b[:, None], "aux": {"coord": np.ones((4, 2))}}},
    do_compression=True,
)
savemat("v7-several.mat", {"K": a + a.T, "M": 2 * sp.identity(4, format="csc"), "f": b, "Z": a * 1j}, do_compression=True)


class Pipe(io.RawIOBase):
    """A file that cannot seek, so that each member's size follows its data."""

    def __init__(self, name):
        self.file = open(name, "wb", buffering=0)

    def write(self, data):
        return self.file.write(data)


sp.save_npz(Pipe("piped-deflated.npz"), a)
sp.save_npz(Pipe("piped-stored.npz"), a, compressed=False)
coo = a.tocoo()
np.savetxt("triplets.txt", np.column_stack([coo.row, coo.col, coo.data]))
np.savetxt("dense.csv", dense, delimiter=",", fmt="%g")
