"""Uses the transformer as docs/spark.md shows, and prints what it gives. Arguments: model, folder."""

import sys

from dev.spectralbridges.spark.serving import BridgesTransformer
from pyspark.ml import Pipeline, PipelineModel
from pyspark.sql import SparkSession

spark = SparkSession.builder.getOrCreate()
rows = spark.range(2).selectExpr("20 * id AS x", "0 AS y")
stage = BridgesTransformer(sys.argv[1], nameCol="name")
Pipeline(stages=[stage]).fit(rows).save(sys.argv[2])
for row in PipelineModel.load(sys.argv[2]).transform(rows).collect():
    print("row", row.prediction, row.name)
stage.register("segment")
print("sql", spark.sql("SELECT segment(array(20.0, 0.0))").collect()[0][0])
print("java", spark._jvm.System.getProperty("java.specification.version"))
