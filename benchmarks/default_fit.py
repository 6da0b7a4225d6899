"""Times the peers of `benchmarks/run default`:  default_fit.py ROWS COLUMNS CLUSTERS

ROWS is a file of raw float32. Each line printed is: name, seconds, 0. EVoC runs on wide rows only,
and is left out if it cannot be imported.
"""

import subprocess
import sys
import time

from peers import available, np


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main(path, columns, clusters):
    rows = np.fromfile(path, "<f4").reshape(-1, int(columns))
    if rows.shape[1] > 64 and available("evoc"):
        from evoc import EVoC

        def fit():
            EVoC().fit_predict(rows)

        # This compiles, and fills the cache that a new process then finds.
        fit()
        if clusters == "once":
            return
        print("evoc", min(seconds(fit) for _ in range(3)), 0, flush=True)
        command = [sys.executable, __file__, path, columns, "once"]
        print("evoc-process", seconds(lambda: subprocess.run(command, check=True)), 0, flush=True)
    if available("sklearn"):
        from sklearn.cluster import KMeans

        times = [seconds(lambda: KMeans(int(clusters), random_state=s).fit(rows)) for s in range(2)]
        print("kmeans", min(times), 0, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
