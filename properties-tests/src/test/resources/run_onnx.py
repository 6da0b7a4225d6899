"""Checks each ONNX file in a folder, and runs it on the doubles of the file beside it."""

import sys
from pathlib import Path

import numpy as np
import onnx
import onnxruntime

for file in Path(sys.argv[1]).glob("*.onnx"):
    onnx.checker.check_model(file, full_check=True)
    session = onnxruntime.InferenceSession(file)
    rows = np.fromfile(file.with_suffix(".in"), ">f8").astype(float).reshape(-1, session.get_inputs()[0].shape[1])
    for output, values in zip(session.get_outputs(), session.run(None, {"features": rows})):
        values.astype(">f8").tofile(file.with_suffix("." + output.name))
