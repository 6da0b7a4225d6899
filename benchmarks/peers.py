"""Times the Python peers for `benchmarks/run peers`, which passes the data as raw float32 files.

    peers.py fit   ROWS COLUMNS CLUSTERS CELLS REPEATS   the authors' package
    peers.py lloyd ROWS COLUMNS CENTRES REPEATS          scikit-learn and faiss
    peers.py neighbours ROWS COLUMNS COUNT REPEATS       scikit-learn; the inertia is over the edges
    peers.py once  CSV CLUSTERS CELLS                    a user's whole script, for the cold start
    peers.py read  CSV REPEATS                           pandas; the inertia is about the origin
    peers.py silhouette NPY LABELS REPEATS               scikit-learn; the mean in place of inertia

Each line printed is: name, best seconds, inertia. A peer that cannot be imported is left out.
"""

import importlib.util
import os
import sys
import time

ITERATIONS = 20


def choose_best_kernel():
    """An OpenBLAS older than the processor does not recognise it, and falls back a long way."""
    if os.path.exists("/proc/cpuinfo"):
        with open("/proc/cpuinfo") as info:
            flags = info.read().split()
        if "avx2" in flags:
            os.environ["OPENBLAS_CORETYPE"] = "SkylakeX" if "avx512f" in flags else "Haswell"


choose_best_kernel()
import numpy as np  # noqa: E402


def available(*modules):
    return all(importlib.util.find_spec(module) for module in modules)


def inertia(rows, centres):
    centres = centres.astype(np.float64)
    total = 0.0
    for start in range(0, len(rows), 4096):
        block = rows[start : start + 4096].astype(np.float64)
        scores = (centres**2).sum(1) - 2 * block @ centres.T
        total += (block**2).sum() + scores.min(1).sum()
    return total


def report(name, rows, repeats, run):
    """OpenMP's threads and OpenBLAS's can fight over the cores, so each split is tried."""
    from threadpoolctl import threadpool_limits

    cores = os.cpu_count()
    times, inertias = [], []
    for split, (openmp, blas) in enumerate([(cores, cores), (cores, 1), (1, cores)]):
        for repeat in range(repeats):
            with threadpool_limits({"openmp": openmp, "blas": blas}):
                start = time.perf_counter()
                centres = run(split * repeats + repeat)
                times.append(time.perf_counter() - start)
            inertias.append(inertia(rows, centres))
    print(name, min(times), np.mean(inertias), flush=True)


def fit(rows, clusters, cells, repeats):
    if available("spectralbridges"):
        from spectralbridges import SpectralBridges

        def run(seed):
            model = SpectralBridges(clusters, cells, n_iter=ITERATIONS, random_state=seed)
            model.fit(rows)
            return np.vstack(model.cluster_centers_)

        report("authors", rows, repeats, run)


def lloyd(rows, start, repeats):
    if available("sklearn"):
        from sklearn.cluster import KMeans

        for algorithm in ("lloyd", "elkan"):
            model = KMeans(
                len(start), init=start, n_init=1, max_iter=ITERATIONS, tol=0, algorithm=algorithm
            )
            report("sklearn-" + algorithm, rows, repeats, lambda _: model.fit(rows).cluster_centers_)
    if available("faiss"):
        import faiss

        def run(_):
            model = faiss.Kmeans(
                rows.shape[1],
                len(start),
                niter=ITERATIONS,
                min_points_per_centroid=1,
                max_points_per_centroid=len(rows),
            )
            model.train(rows, init_centroids=start)
            model.assign(rows)
            return model.centroids

        report("faiss", rows, repeats, run)


def neighbours(rows, count, repeats):
    if available("sklearn"):
        from sklearn.neighbors import NearestNeighbors

        times = []
        for _ in range(repeats):
            start = time.perf_counter()
            distances, _ = NearestNeighbors(n_neighbors=count).fit(rows).kneighbors()
            times.append(time.perf_counter() - start)
        print("sklearn", min(times), float((distances**2).sum()), flush=True)


def read(path, repeats):
    import pandas as pd

    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        table = pd.read_csv(path)
        times.append(time.perf_counter() - start)
    print("pandas", min(times), float((table**2).sum().sum()), flush=True)


def silhouette(rows, labels, repeats):
    from sklearn.metrics import silhouette_samples

    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        widths = silhouette_samples(rows, labels)
        times.append(time.perf_counter() - start)
    print("sklearn", min(times), widths.mean(), flush=True)


def main(task, path, *rest):
    if task == "silhouette":
        silhouette(np.load(path), np.load(rest[0]), int(rest[1]))
        return
    if task == "read":
        read(path, int(rest[0]))
        return
    if task == "once":
        from spectralbridges import SpectralBridges

        rows = np.loadtxt(path, delimiter=",", skiprows=1)[:, :-1]
        SpectralBridges(int(rest[0]), int(rest[1])).fit(rows)
        return
    columns = int(rest[0])
    rows = np.fromfile(path, "<f4").reshape(-1, columns)
    if task == "fit":
        fit(rows, *map(int, rest[1:]))
    elif task == "neighbours":
        neighbours(rows, *map(int, rest[1:]))
    else:
        lloyd(rows, np.fromfile(rest[1], "<f4").reshape(-1, columns), int(rest[2]))


if __name__ == "__main__":
    main(*sys.argv[1:])
