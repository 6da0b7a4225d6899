"""Writes one file of embeddings for `benchmarks/run formats`, and times pandas on JSON Lines.

    embeddings.py write FILE ROWS COLUMNS    the name's ending tells the format
    embeddings.py read FILE
"""

import sys
import time

import numpy as np
import pandas as pd


def write(path, rows, columns):
    values = np.random.default_rng(1).standard_normal((int(rows), int(columns))).astype("f4")
    table = pd.DataFrame({"id": range(len(values)), "text": "a title", "embedding": list(values)})
    ending = path.rsplit(".", 1)[1]
    if ending == "jsonl":
        table.to_json(path, orient="records", lines=True)
    elif ending == "csv":
        table.assign(embedding=values.astype(float).round(6).tolist()).to_csv(path, index=False)
    elif ending == "parquet":
        table.to_parquet(path)
    elif ending == "npz":
        np.savez_compressed(path, values)
    elif ending == "fvecs":
        np.insert(values.view("i4"), 0, values.shape[1], axis=1).tofile(path)
    elif ending == "xlsx":
        pd.DataFrame(values).add_prefix("x").to_excel(path, index=False)
    elif ending == "arff":
        names = "".join(f"@attribute x{j} real\n" for j in range(values.shape[1]))
        np.savetxt(path, values, "%.6f", ",", header=f"@relation r\n{names}@data", comments="")
    else:
        np.savetxt(path, values, "word" + " %.6f" * values.shape[1])


def read(path):
    for name, engine in (("pandas", "ujson"), ("pandas-pyarrow", "pyarrow")):
        times = []
        for _ in range(2):
            start = time.perf_counter()
            values = np.stack(pd.read_json(path, lines=True, engine=engine)["embedding"])
            times.append(time.perf_counter() - start)
        print(name, min(times), (values**2).sum(), flush=True)


if __name__ == "__main__":
    {"write": write, "read": read}[sys.argv[1]](*sys.argv[2:])
