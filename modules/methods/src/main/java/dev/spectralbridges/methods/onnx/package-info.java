/**
 * Writes a model as an ONNX graph. The way in is {@link dev.spectralbridges.methods.onnx.Export}.
 */
@NullMarked
package dev.spectralbridges.methods.onnx;

import org.jspecify.annotations.NullMarked;
