"""Writes the Parquet files of ParquetTest into the current folder. Needs pyarrow."""

import datetime
import decimal

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq


def write(name: str, columns: dict[str, pa.Array], **options: object) -> None:
    pq.write_table(pa.table(columns), name + ".parquet", store_schema=False, **options)


POINTS = {
    "id": pa.array([7, 9, 4]),
    "x": pa.array([1.5, 3, 5]),
    "kind": pa.array(["b", None, "a"]),
    "y": pa.array([-2, 4.25, 6], pa.float32()),
}
for codec in ("none", "snappy", "gzip", "zstd", "brotli", "lz4"):
    write(codec, POINTS, compression=codec, row_group_size=2)

write(
    "types",
    {
        "Sepal.Length": pa.array([-1, 2], pa.int8()),
        "u32": pa.array([2**32 - 1, 2**32 - 3], pa.uint32()),
        "half": pa.array(np.array([0.5, -2], np.float16)),
        "money": pa.array([decimal.Decimal("1.25"), decimal.Decimal("-3.50")]),
        "flag": pa.array([True, False]),
        "day": pa.array([datetime.date(2024, 1, 31)] * 2),
        "nested": pa.array([{"a": 1}, {"a": 2}]),
        "__index_level_0__": pa.array([3, 8]),
    },
    data_page_version="2.0",
)
write(
    "embeddings",
    {
        "text": pa.array(["p", "q", "r"]),
        "v": pa.array([[1.5, -2], [3, 4.25], [5, 6]], pa.list_(pa.float32(), 2)),
    },
)
write(
    "gaps",
    {
        "x": pa.array([1.0, None, 3, float("nan")]),
        "v": pa.array([None, [1.0, 2], [3, 4], [5, None]]),
        "ragged": pa.array([[1.0], [2], [3, 4], [5]]),
    },
)

# Large enough to be read a column at a time. Long runs keep the file small.
STEPS = np.arange(1_100_000) // 50_001
TYPES = ["f4", "f8", "i4", "i8", "i1", "f4", "f8", "u4", "i2"]
LARGE = {("c.8" if j == 8 else f"c{j}"): pa.array((STEPS + j).astype(kind)) for j, kind in enumerate(TYPES)}
LARGE["gaps"] = pa.array(STEPS * 0.5, mask=STEPS == 7)
write("large", LARGE, compression="zstd", row_group_size=400_000)

# Names that are alike, and what writers note beside the schema.
SAME = pa.table([pa.array([{"a": 100.0}] * 2), [1.0, 2], [3.0, 4]], names=["s", "a", "a"])
pq.write_table(SAME, "same-names.parquet", store_schema=False)
for unit, factor in (("s", 1), ("us", 10**6)):
    WAITS = pa.array([3 * factor, 60 * factor], pa.duration(unit))
    NOTED = pa.table({"x": [1.0, 2], "wait": WAITS, "customer": [70, 20]})
    pq.write_table(NOTED.replace_schema_metadata({"pandas": '{"index_columns": ["customer"]}'}), f"noted-{unit}.parquet")
for name, size in (("vectors", 3), ("wide-vectors", 5000)):
    VECTORS = [{"type": 0, "size": size, "indices": [0, 2], "values": [5.0, 7]}]
    VECTORS += [{"type": 1, "size": None, "indices": None, "values": [1.0, 2, 3]}] * (size == 3)
    write(name, {"features": pa.array(VECTORS)})
write("ids", {"x": pa.array([1.0, 2]), "order_id": pa.array([20240001.0, None]), "none": pa.nulls(2, pa.float64())})

# Whole numbers that only a writer's note tells from amounts.
TYPED = pa.table({"x": [1.0, 2], "t": [648, 649]})
for writer, (key, note) in {
    "pandas": ("pandas", '{"columns": [{"name": "t", "numpy_type": "period[M]"}]}'),
    "spark": ("org.apache.spark.sql.parquet.row.metadata", '{"fields": [{"name": "t", "type": "interval year"}]}'),
    "avro": ("parquet.avro.schema", '{"fields": [{"name": "t", "type": ["null", {"logicalType": "local-timestamp"}]}]}'),
    "huggingface": ("huggingface", '{"info": {"features": {"t": {"_type": "ClassLabel"}}}}'),
}.items():
    pq.write_table(TYPED.replace_schema_metadata({key: note}), f"typed-{writer}.parquet")
PERIOD = TYPED.schema.field("t").with_metadata({"ARROW:extension:name": "pandas.period"})
pq.write_table(TYPED.cast(TYPED.schema.set(1, PERIOD)), "typed-arrow.parquet")

LISTS = pa.table({"v": [[1.0, 2]]})
with pq.ParquetWriter("empty-group.parquet", LISTS.schema) as groups:
    for rows in (1, 0, 1):
        groups.write_table(LISTS.slice(0, rows))
write("zeros", {"x": pa.array(np.zeros(10**7))}, compression="zstd", row_group_size=10**7, max_rows_per_page=10**7)
