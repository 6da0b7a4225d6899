package dev.spectralbridges.example;

import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.embedding.onnx.allminilml6v2q.AllMiniLmL6V2QuantizedEmbeddingModel;
import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.describe.Texts;
import dev.spectralbridges.describe.Topic;
import dev.spectralbridges.serving.Assessment;
import dev.spectralbridges.serving.Predictor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Learns named topics from raw texts, and routes new texts to them. */
public final class Router {
  public static final String UNKNOWN = "ask a person";

  private final EmbeddingModel embedder;

  public Router() {
    // The tokenizer's library would otherwise report its use over the network.
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
    embedder = new AllMiniLmL6V2QuantizedEmbeddingModel();
  }

  private float[] embed(String text) {
    return embedder.embed(text).content().vector();
  }

  /** Finds the topics, names them by their keywords, and saves the model. */
  public void learn(List<String> texts, Path file) throws IOException {
    BridgeFit fit =
        SpectralBridges.builder()
            .normalize(true)
            .build()
            .fit(texts.stream().map(this::embed).toArray(float[][]::new));
    BridgeModel model = fit.model();
    for (Map.Entry<Integer, Topic> topic : Texts.topics(texts, fit.labels()).entrySet()) {
      model = model.withName(topic.getKey(), topic.getValue().name());
    }
    model.save(file);
  }

  /** Returns the name of a text's topic, unless the text is unlike all that was learnt. */
  public String route(Predictor topics, String text) {
    Assessment answer = topics.assess(embed(text));
    return answer.novelty() > 0.999 ? UNKNOWN : answer.name().orElse(UNKNOWN);
  }
}
