package dev.spectralbridges.methods.onnx;

import dev.spectralbridges.serving.features.Sketch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * An ONNX graph under construction. Each value is a matrix of doubles with a line for each row,
 * unless it is a constant or holds indices. The numbers of the fields are those of onnx.proto.
 */
final class OnnxGraph {
  static final int INT64 = 7;
  static final int DOUBLE = 11;
  private static final int FLOAT = 1;
  private static final int OPSET = 17;
  private static final int IR_VERSION = 8;

  private final Message graph = new Message().add(2, "bridges");
  private final Map<String, Message> outputs = new TreeMap<>();
  private int values;

  /** The output of a node, or a constant. */
  final class Value {
    private final String name;

    private Value(String name) {
      this.name = name;
    }

    Value op(String type, Value... others) {
      return op(type, Map.of(), others);
    }

    Value op(String type, double other) {
      return op(type, constant(other));
    }

    private Value op(String type, Map<String, Integer> attributes, Value... others) {
      Message node = new Message().add(1, name);
      Arrays.stream(others).forEach(other -> node.add(1, other.name));
      new TreeMap<>(attributes)
          .forEach((key, value) -> node.add(5, new Message().add(1, key).add(3, value).add(20, 2)));
      Value result = new Value("v" + values++);
      graph.add(1, node.add(2, result.name).add(4, type));
      return result;
    }

    Value cast(int type) {
      return op("Cast", Map.of("to", type));
    }

    /** Rounds as a model does between its steps, which copies of a training row depend on. */
    Value narrowed() {
      return cast(FLOAT).cast(DOUBLE);
    }

    Value squared() {
      return op("Mul", this);
    }

    /** Returns the sum of each line, as a column. */
    Value sums() {
      return op("ReduceSum", indices(1));
    }

    /** Returns the place of each line's least value, as a column; of equal ones, the first. */
    Value least() {
      return op("ArgMin", Map.of("axis", 1));
    }

    /** Returns each line's values at its own places. */
    Value at(Value places) {
      return op("GatherElements", Map.of("axis", 1), places);
    }

    Value column(int place) {
      return op("Gather", Map.of("axis", 1), indices(place));
    }

    Value beside(Value... others) {
      return op("Concat", Map.of("axis", 1), others);
    }

    Value flat() {
      return op("Reshape", indices(-1));
    }

    /** Returns the dot products with some row-major vectors. */
    Value dots(float[] vectors, int width) {
      return op("MatMul", constant(vectors, vectors.length / width, width).op("Transpose"));
    }

    /** Returns the squared distances to some row-major vectors. */
    Value distances(float[] vectors, int width) {
      double[] squares =
          IntStream.range(0, vectors.length / width)
              .mapToDouble(at -> Sketch.squares(vectors, at * width, width))
              .toArray();
      return dots(vectors, width)
          .op("Mul", -2)
          .op("Add", constant(squares))
          .op("Add", squared().sums());
    }

    /** Makes this column an output of the graph, with one value a row. They go by name. */
    void output(String as, int type) {
      graph.add(1, new Message().add(1, flat().name).add(2, as).add(4, "Identity"));
      outputs.put(as, describe(as, type, 0));
    }
  }

  Value input(String name, int columns) {
    graph.add(11, describe(name, DOUBLE, columns));
    return new Value(name);
  }

  private static Message describe(String name, int type, int columns) {
    Message shape = new Message().add(1, new Message().add(2, "rows"));
    if (columns > 0) {
      shape.add(1, new Message().add(1, columns));
    }
    return new Message()
        .add(1, name)
        .add(2, new Message().add(1, new Message().add(1, type).add(2, shape)));
  }

  Value constant(double... numbers) {
    return constant(numbers, numbers.length);
  }

  Value constant(double[] numbers, int... shape) {
    ByteBuffer raw = room(numbers.length, Double.BYTES);
    raw.asDoubleBuffer().put(numbers);
    return tensor(DOUBLE, raw, shape);
  }

  /** The file holds the floats, and a runtime widens them once. */
  Value constant(float[] numbers, int... shape) {
    ByteBuffer raw = room(numbers.length, Float.BYTES);
    raw.asFloatBuffer().put(numbers);
    return tensor(FLOAT, raw, shape.length == 0 ? new int[] {numbers.length} : shape).cast(DOUBLE);
  }

  Value indices(int... numbers) {
    ByteBuffer raw = room(numbers.length, Long.BYTES);
    Arrays.stream(numbers).forEach(raw::putLong);
    return tensor(INT64, raw, numbers.length);
  }

  private static ByteBuffer room(int count, int size) {
    return ByteBuffer.allocate(Math.multiplyExact(count, size)).order(ByteOrder.LITTLE_ENDIAN);
  }

  @SuppressWarnings("ByteBufferBackingArray") // It comes from room.
  private Value tensor(int type, ByteBuffer raw, int... shape) {
    Message tensor = new Message();
    Arrays.stream(shape).forEach(size -> tensor.add(1, size));
    Value value = new Value("c" + values++);
    graph.add(5, tensor.add(2, type).add(8, value.name).add(9, raw.array()));
    return value;
  }

  /** Returns the file, with some texts as its metadata. */
  byte[] toBytes(Map<String, String> metadata) {
    outputs.values().forEach(output -> graph.add(12, output));
    Message model =
        new Message()
            .add(1, IR_VERSION)
            .add(2, "spectral-bridges")
            .add(7, graph)
            .add(8, new Message().add(1, "").add(2, OPSET));
    metadata.forEach((key, value) -> model.add(14, new Message().add(1, key).add(2, value)));
    return model.bytes.toByteArray();
  }
}
