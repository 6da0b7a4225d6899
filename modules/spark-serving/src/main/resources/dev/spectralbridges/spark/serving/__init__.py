"""BridgesTransformer for PySpark. Give this jar to both --jars and --py-files."""

from typing import Optional, Union

from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.util import JavaMLReadable, JavaMLWritable
from pyspark.ml.wrapper import JavaTransformer


def _column(name: str) -> Param[str]:
    return Param(Params._dummy(), name, "the name of a column; empty for none", TypeConverters.toString)


class BridgesTransformer(JavaTransformer, JavaMLReadable["BridgesTransformer"], JavaMLWritable):
    """Labels rows with a saved model: BridgesTransformer("topics.bridges", noveltyCol="novelty")."""

    featuresCol = _column("featuresCol")
    predictionCol = _column("predictionCol")
    confidenceCol = _column("confidenceCol")
    noveltyCol = _column("noveltyCol")
    levelsCol = _column("levelsCol")
    nameCol = _column("nameCol")
    lenient: Param[bool] = Param(
        Params._dummy(), "lenient", "whether gaps are filled, and new categories taken", TypeConverters.toBoolean
    )

    def __init__(self, path: Optional[str] = None, **params: Union[str, bool]) -> None:
        super().__init__()
        if path is not None:  # PySpark loads a saved stage into an empty one.
            self._java_obj = self._new_java_obj(f"{__name__}.BridgesTransformer.of", path)
            self._resetUid(self._java_obj.uid())
        self._set(**params)

    def register(self, name: str) -> None:
        """Adds the functions name(…) and name_assess(…) to Spark SQL."""
        self._transfer_params_to_java()
        self._call_java("register", name)
