import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.spectralbridges.serving.Assessment;
import dev.spectralbridges.serving.Drift;
import dev.spectralbridges.serving.Predictor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Executors;

/**
 * Labels points over HTTP on loopback, watches them for drift, and swaps its model of Spectral
 * Bridges without a pause. It needs Java 17.
 *
 * <pre>
 * java -cp bridges-serving.jar LabelService.java MODEL PORT
 * curl 'http://127.0.0.1:PORT/predict?0.3,1.5'
 * curl http://127.0.0.1:PORT/drift
 * bridges update MODEL this-week.csv --model MODEL
 * curl -X POST http://127.0.0.1:PORT/reload
 * </pre>
 */
public final class LabelService {
  /**
   * A model, its drift and its count of loads. They change together, so no answer mixes two models.
   */
  private record Current(Predictor predictor, Drift drift, int generation) {
    Current(Predictor predictor, int generation) {
      this(predictor, new Drift(predictor), generation);
    }
  }

  private interface Handler {
    String answer(HttpExchange exchange) throws IOException;
  }

  private final Path file;
  private volatile Current current;

  private LabelService(Path file) throws IOException {
    this.file = file;
    current = new Current(Predictor.load(file), 1);
  }

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("usage: LabelService MODEL PORT   (port 0 takes a free one)");
      System.exit(2);
    }
    LabelService service = new LabelService(Path.of(args[0]));
    // Otherwise a short answer waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[1])), 0);
    server.createContext("/predict", exchange -> serve(exchange, "GET", service::predict));
    server.createContext(
        "/reload", exchange -> serve(exchange, "POST", ignored -> service.reload()));
    server.createContext(
        "/drift",
        exchange -> serve(exchange, "GET", ignored -> service.current.drift().read().toString()));
    server.setExecutor(
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors() + 1));
    server.start();
    System.out.println("listening on port " + server.getAddress().getPort());
  }

  private String predict(HttpExchange exchange) {
    String query = exchange.getRequestURI().getQuery();
    if (query == null) {
      throw new IllegalArgumentException("give the point as in /predict?0.3,1.5");
    }
    double[] point = Arrays.stream(query.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    Current model = current; // Read once.
    Assessment answer = model.predictor().assess(point);
    model.drift().add(answer);
    return "generation="
        + model.generation()
        + " cluster="
        + answer.cluster()
        + " confidence="
        + answer.confidence()
        + " remote="
        + answer.isRemote()
        + answer.name().map(name -> " name=" + name).orElse("");
  }

  /** A file that cannot be read leaves the old model serving. */
  private synchronized String reload() throws IOException {
    Current next = new Current(Predictor.load(file), current.generation() + 1);
    current = next;
    return "generation=" + next.generation();
  }

  private static void serve(HttpExchange exchange, String method, Handler handler)
      throws IOException {
    int status = 405;
    String text = "use " + method;
    try {
      if (exchange.getRequestMethod().equals(method)) {
        text = handler.answer(exchange);
        status = 200;
      }
    } catch (IllegalArgumentException | IOException e) {
      text = String.valueOf(e.getMessage());
      status = e instanceof IOException ? 500 : 400;
    }
    byte[] body = (text + "\n").getBytes(UTF_8);
    try (exchange) {
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
