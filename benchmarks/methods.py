"""Times one of scikit-learn's methods for `benchmarks/run methods`.

    methods.py NAME ROWS COLUMNS

ROWS is a file of raw float32 values. It prints the name and the best seconds, or nothing if
scikit-learn is missing or lacks the method.
"""

import sys
import time

from peers import available, np  # Importing it also gives OpenBLAS its best kernel.

K = 10


def contests():
    from sklearn import cluster, mixture

    def gmm(family):
        return mixture.GaussianMixture(K, covariance_type=family, max_iter=30, tol=0, random_state=0)

    def mean_shift(rows):
        # A flat kernel of this radius has the spread of our Gaussian one.
        radius = 300 * (rows.shape[1] + 2) ** 0.5
        cluster.MeanShift(bandwidth=radius, n_jobs=-1).fit(rows)

    def spectral(**graph):
        return cluster.SpectralClustering(K, eigen_solver="lobpcg", n_jobs=-1, random_state=0, **graph)

    return {
        "kmeans": cluster.KMeans(K, n_init=10, random_state=0).fit,
        **{
            linkage: cluster.AgglomerativeClustering(K, linkage=linkage).fit
            for linkage in ("single", "ward", "average", "complete")
        },
        "gmm-VVV": gmm("full").fit,
        "gmm-VVI": gmm("diag").fit,
        "spectral": spectral(affinity="nearest_neighbors", n_neighbors=11).fit,
        "spectral-gaussian": spectral(gamma=0.5 / 500**2).fit,
        "dbscan": cluster.DBSCAN(eps=820, min_samples=5, n_jobs=-1).fit,
        "meanshift": mean_shift,
    }


def main(name, path, columns):
    work = contests().get(name) if available("sklearn") else None
    if work:
        rows = np.fromfile(path, "<f4").reshape(-1, int(columns))
        times = []
        while len(times) < 3 and sum(times) < 4:
            start = time.perf_counter()
            work(rows)
            times.append(time.perf_counter() - start)
        print("sklearn", min(times), 0)


if __name__ == "__main__":
    main(*sys.argv[1:])
