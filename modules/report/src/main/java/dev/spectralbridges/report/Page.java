package dev.spectralbridges.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.report.draw.Html;
import dev.spectralbridges.report.draw.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** The frame of a report: its head, style, key figures and notices, around the sections. */
final class Page {
  /** The browser itself then refuses every request, and any script but our own. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src ";

  private final String title;
  private final String subtitle;
  private final Html facts = new Html();
  private final Html notices = new Html();
  private final Set<String> told = new HashSet<>();
  private final Html lead = new Html();
  private final Html sections = new Html();
  private boolean scripted;

  Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Lays figures out two abreast, or one under another on a narrow screen. */
  static Html grid(Html figures) {
    return new Html().open("div", "class", "grid").add(figures).close();
  }

  void addFact(String name, String value) {
    facts.open("div").element("dt", name).element("dd", value).close();
  }

  void addNotice(String notice) {
    if (told.add(notice)) {
      notices.element("li", Wording.shorten(notice, 1000));
    }
  }

  /** Adds a paragraph under the notices. */
  void addLead(String text) {
    lead.element("p", text, "class", "lead");
  }

  void addSection(String id, String heading, Html content) {
    sections.open("section", "id", id).element("h2", heading).add(content).close().text("\n");
  }

  /** Adds a section that opens on a click. */
  void addFolded(String id, String heading, Html content) {
    sections
        .open("section", "id", id)
        .open("details")
        .open("summary")
        .element("h2", heading)
        .close()
        .add(content)
        .close()
        .close()
        .text("\n");
  }

  void addScript() {
    scripted = true;
  }

  String markup() throws IOException {
    String script = scripted ? resource("explorer.js").replace("\r", "") : "";
    Html head = new Html().empty("meta", "charset", "utf-8");
    head.empty(
        "meta",
        "http-equiv",
        "Content-Security-Policy",
        "content",
        POLICY + (scripted ? "'sha256-" + digest(script) + "'" : "'none'"));
    head.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    head.element("title", title + " · " + subtitle);

    Html body = new Html().open("body").open("main").open("header");
    body.open("div").element("h1", title).element("p", subtitle).close();
    body.open("dl", "class", "facts").add(facts).close().close();
    if (!notices.isEmpty()) {
      body.open("ul", "id", "notices", "aria-label", "Notices").add(notices).close();
    }
    body.add(lead).add(sections).close().close();
    return "<!DOCTYPE html>\n<html lang=\"en\"><head>%s<style>\n%s</style>%s</head>%s</html>\n"
        .formatted(
            head,
            resource("report.css"),
            scripted ? "<script type=\"module\">" + script + "</script>" : "",
            body);
  }

  private static String digest(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
