package dev.spectralbridges.io.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.spectralbridges.io.cell.Cells;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;

/**
 * What pandas and Arrow note in a Parquet footer that the schema does not say. Notes that cannot be
 * read are passed over.
 */
final class WriterNotes {
  /** The columns that are pandas' index. */
  final Set<String> indices = new HashSet<>();

  /** For each field that holds durations, by its position, how many of its units make a second. */
  final Map<Integer, Double> unitsPerSecond = new HashMap<>();

  WriterNotes(Map<String, String> notes) {
    String pandas = notes.get("pandas");
    if (pandas != null) {
      readIndices(pandas);
    }
    String arrow = notes.get("ARROW:schema");
    if (arrow != null) {
      readDurations(arrow);
    }
  }

  private void readIndices(String json) {
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      parser.nextToken();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        if (parser.nextToken() == JsonToken.START_ARRAY && key.equals("index_columns")) {
          while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.currentToken().isScalarValue()) {
              indices.add(Cells.trim(parser.getText()));
            }
            parser.skipChildren(); // A range, which is not stored.
          }
          return;
        }
        parser.skipChildren();
      }
    } catch (IOException e) {
      indices.clear();
    }
  }

  private void readDurations(String base64) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64));
      // The message follows its length, and since Arrow 0.15 a marker before that.
      bytes.position(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
      Schema schema = (Schema) Message.getRootAsMessage(bytes).header(new Schema());
      for (int i = 0; schema != null && i < Math.min(schema.fieldsLength(), bytes.limit()); i++) {
        Field field = schema.fields(i);
        if (field.typeType() == Type.Duration
            && field.type(new Duration()) instanceof Duration type) {
          unitsPerSecond.put(i, Math.pow(1000, type.unit()));
        }
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      unitsPerSecond.clear();
    }
  }
}
