"""A square open domain in SciPy's SuperLU, with each of its useful orderings. Only factoring and solving are timed.

Reads the mesh and an axis's stretch factors as JSON, and prints each ordering's median time and the field's norm.
"""

import json
import sys
import time

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu

job = json.load(sys.stdin)
dual, primal = (job["step"] * (np.array(job[name]) @ [1, 1j]) for name in ("dualStretch", "primalStretch"))
n, origin = len(dual), job["origin"]
speeds = np.pad(np.reshape(job["speeds"], (job["ny"] + 1, job["nx"] + 1)), origin, mode="edge").ravel()

stiffness = sp.diags([1 / primal[1:-1], -1 / primal[:-1] - 1 / primal[1:], 1 / primal[1:-1]], [-1, 0, 1])
mass = sp.diags(dual)
matrix = (sp.kron(mass, stiffness) + sp.kron(stiffness, mass) + sp.diags(np.kron(dual, dual) * (job["k"] / speeds) ** 2)).tocsc()
source = (job["source"][1] + origin) * n + job["source"][0] + origin
load = np.zeros(n * n, complex)
load[source] = speeds[source] ** -2

ORDERINGS = {
    "MMD_AT_PLUS_A, symmetric mode": dict(permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}),
    "COLAMD": dict(permc_spec="COLAMD"),
}

results = {}
for name, options in ORDERINGS.items():
    times = []
    for _ in range(3):
        start = time.perf_counter()
        field = splu(matrix, **options).solve(load)
        times.append(1000 * (time.perf_counter() - start))
    results[name] = {"ms": np.median(times), "size": np.linalg.norm(field)}
print(json.dumps(results))
