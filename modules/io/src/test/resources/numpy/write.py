"""Writes the archives of NpzTest into the current folder. Needs NumPy and SciPy."""

import numpy as np
import scipy.sparse

POINTS = np.array([[1.5, 0, -2], [0, 0, 0], [0, 4.25, 6]])
np.savez_compressed("dense.npz", X=POINTS, y=[2, 1, 2], ids=["a", "bb", "c"])
np.savez("two.npz", train=POINTS, test=2 * POINTS)
for kind in ("csr", "csc", "coo", "bsr"):
    scipy.sparse.save_npz(kind + ".npz", scipy.sparse.csr_array(POINTS).asformat(kind))
scipy.sparse.save_npz("wide.npz", scipy.sparse.csr_array(([3.0, 1, 1], [4999, 7, 7], [0, 3, 3]), (2, 5000)))
np.savez("empty-rows.npz", format=b"coo", shape=[2_000_000_000, 10], row=[0, 1], col=[0, 1], data=[1.0, 2])
