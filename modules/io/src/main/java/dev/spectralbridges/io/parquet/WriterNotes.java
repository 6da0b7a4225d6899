package dev.spectralbridges.io.parquet;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.json.JsonTree;
import dev.spectralbridges.io.table.LeftOut.Reason;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;

/**
 * What Arrow, pandas, Spark, Avro and Hugging Face note in a Parquet footer that the schema does
 * not say. Notes that cannot be read are passed over.
 */
final class WriterNotes {
  private static final List<String> JSON_NOTES =
      List.of(
          "pandas",
          "org.apache.spark.sql.parquet.row.metadata",
          "parquet.avro.schema",
          "huggingface");

  /** The names that those give to types which are stored as numbers and measure nothing. */
  private static final Pattern NO_AMOUNT =
      Pattern.compile("(?i)(pandas\\.|local-)?(period|interval|date|time|duration|categorical).*");

  private static final int DEEPEST = 8;

  /** Why a column of this name is no feature, though it may be stored as numbers. */
  final Map<String, Reason> reasons = new HashMap<>();

  /** For each column that holds durations, how many of its units make a second. */
  final Map<String, Double> unitsPerSecond = new HashMap<>();

  /** Fields may refer to each other without end, so only as many are read as the note has bytes. */
  private int fieldsLeft;

  WriterNotes(Map<String, String> notes) {
    for (String key : JSON_NOTES) {
      String json = notes.get(key);
      if (json != null) {
        readJson(json);
      }
    }
    String base64 = notes.get("ARROW:schema");
    if (base64 != null) {
      readArrow(base64);
    }
  }

  private void readJson(String json) {
    List<Map<?, ?>> objects;
    try {
      objects = JsonTree.objects(json);
    } catch (IOException e) {
      return;
    }
    for (Map<?, ?> object : objects) {
      if (object.get(object.containsKey("field_name") ? "field_name" : "name")
          instanceof String name) {
        for (String type : types(object)) {
          note(Cells.trim(name), type);
        }
      }
      object.forEach(
          (name, value) -> {
            if (value instanceof Map<?, ?> feature && "ClassLabel".equals(feature.get("_type"))) {
              note(Cells.trim(String.valueOf(name)), "categorical");
            }
          });
    }
    JsonTree.texts(objects, "index_columns").forEach(name -> reasons.put(name, Reason.ID));
  }

  /** Avro has the type of a field in an object of its own, or in a union of such. */
  private static List<String> types(Map<?, ?> field) {
    List<Map<?, ?>> places = new ArrayList<>(List.of(field));
    for (Object type :
        field.get("type") instanceof List<?> union ? union : Arrays.asList(field.get("type"))) {
      if (type instanceof Map<?, ?> inner) {
        places.add(inner);
      }
    }
    return Stream.of("type", "logicalType", "pandas_type", "numpy_type")
        .flatMap(key -> JsonTree.texts(places, key).stream())
        .toList();
  }

  private void note(String column, String type) {
    if (type.matches("interval (day|hour|minute|second).*")) {
      unitsPerSecond.put(column, 1e6); // As Spark stores them.
    } else if (type.equals("arrow.bool8")) {
      reasons.putIfAbsent(column, Reason.BOOLEAN);
    } else if (NO_AMOUNT.matcher(type).matches()) {
      reasons.putIfAbsent(column, Reason.NOT_NUMERIC);
    }
  }

  private void readArrow(String base64) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64));
      // The message follows its length, and since Arrow 0.15 a marker before that.
      bytes.position(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
      fieldsLeft = bytes.limit();
      Schema schema = (Schema) Message.getRootAsMessage(bytes).header(new Schema());
      for (int i = 0; schema != null && i < schema.fieldsLength() && fieldsLeft-- > 0; i++) {
        readField(schema.fields(i), Cells.trim(String.valueOf(schema.fields(i).name())), 0);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      unitsPerSecond.clear();
    }
  }

  private void readField(Field field, String column, int depth) {
    if (field.typeType() == Type.Duration && field.type(new Duration()) instanceof Duration type) {
      unitsPerSecond.put(column, Math.pow(1000, type.unit()));
      note(column, "duration");
    } else if (List.of(Type.Date, Type.Time, Type.Timestamp, Type.Interval)
        .contains(field.typeType())) {
      note(column, "time");
    }
    for (int i = 0; i < field.customMetadataLength() && fieldsLeft-- > 0; i++) {
      if ("ARROW:extension:name".equals(field.customMetadata(i).key())) {
        note(column, String.valueOf(field.customMetadata(i).value()));
      }
    }
    for (int i = 0; i < field.childrenLength() && depth < DEEPEST && fieldsLeft-- > 0; i++) {
      Field child = field.children(i);
      String inner = "." + Cells.trim(String.valueOf(child.name()));
      readField(child, field.typeType() == Type.Struct_ ? column + inner : column, depth + 1);
    }
  }
}
