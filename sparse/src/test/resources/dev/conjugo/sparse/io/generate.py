"""Writes the files in this folder with NumPy and SciPy themselves. Run it here."""

import numpy as np
import scipy.io
import scipy.sparse as sp

A = np.array([[1, 2, 0, 0, 0, 9], [0, -3, 0, 4, 0, 0], [5, 0, 0, 0, 0, 0], [0, 0, 6, 0, -7, 8]], dtype=float)

for layout in ("csr", "csc", "coo", "dia"):
    sp.save_npz(layout, sp.coo_array(A).asformat(layout))
sp.save_npz("bsr", sp.bsr_array(A, blocksize=(2, 3)))
sp.save_npz("stored-int8", sp.csr_matrix(A.astype("i1")), compressed=False)
csr = sp.csr_array(A)
np.savez("big-endian", format="csr", shape=np.array(A.shape, ">i8"), data=csr.data.astype(">f4"),
         indices=csr.indices.astype(">u2"), indptr=csr.indptr.astype(">i8"))
np.savez("dense", A)
np.savez("two-arrays", A=A, b=A[0])
np.savez("bad-index", format="csr", shape=(4, 5), data=csr.data, indices=csr.indices, indptr=csr.indptr)
np.savez("bad-pointer", format="csr", shape=A.shape, data=csr.data, indices=csr.indices, indptr=[0, 5, 3, 6, 9])
sp.save_npz("complex", csr * 1j)
sp.save_npz("nan", csr * np.nan)
for layout in ("csr", "coo"):
    sp.save_npz("vector-" + layout, sp.coo_array(A[1]).asformat(layout))

np.save("c-order", A)
np.save("fortran-order", np.asfortranarray(A))
np.save("half", A.astype(">f2"))
np.save("vector", A[1])
np.save("unsigned", np.array([2**64 - 1, 2**63 + 1025, 3], "u8"))
np.save("bool", A[1] != 0)
np.save("cube", A.reshape(2, 2, 6))
np.save("pickled", np.array([None]))
scipy.io.hb_write("scipy.rua", sp.csc_array(A))
