package org.flatroute.internal.format.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.Advice;
import org.flatroute.CongestedGap;
import org.flatroute.Explanation;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.Stage;
import org.jspecify.annotations.Nullable;

/** Writes a report as UTF-8 JSON, with a line for each net and each stage. */
public final class ReportWriter {
  static final int VERSION = 1;
  static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private final JsonGenerator json;

  private ReportWriter(JsonGenerator json) {
    this.json = json;
  }

  /** Leaves the stream open. Stage times differ from run to run, so they are optional. */
  public static void write(Report report, boolean timings, OutputStream out) throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.setPrettyPrinter(new Outline());
      new ReportWriter(json).report(report, timings);
      json.writeRaw('\n');
    }
  }

  private void report(Report report, boolean timings) throws IOException {
    json.writeStartObject();
    json.writeNumberField("version", VERSION);
    json.writeStringField("status", report.status().name().toLowerCase(Locale.ROOT));
    Outcome.Limit cutShort = report.cutShort();
    if (cutShort != null) {
      json.writeStringField("cut_short", cutShort.name().toLowerCase(Locale.ROOT));
    }
    ImmutableList<String> options = report.options();
    if (options != null) {
      array("options", options, json::writeString);
    }
    array("nets", report.nets(), this::net);
    if (report.pairs().notEmpty()) {
      array("pairs", report.pairs(), this::pair);
    }
    if (report.matches().notEmpty()) {
      array("matches", report.matches(), this::match);
    }
    if (report.moved().notEmpty()) {
      array("moved", report.moved(), this::moved);
    }
    Explanation proof = report.proof();
    if (proof != null) {
      json.writeObjectFieldStart("proof");
      json.writeStringField("kind", proof.kind());
      array("nets", proof.nets(), json::writeString);
      json.writeStringField("message", proof.message());
      array("points", proof.points(), this::point);
      array("witness", proof.witness(), list -> json.writeArray(list.toArray(), 0, list.size()));
      json.writeEndObject();
    }
    if (report.congestion().notEmpty()) {
      array("congestion", report.congestion(), this::gap);
    }
    Advice advice = report.advice();
    if (advice != null) {
      json.writeObjectFieldStart("advice");
      array("routes", advice.routes(), this::rule);
      array("refuted", advice.refuted(), this::rule);
      json.writeStringField("message", advice.message());
      json.writeEndObject();
    }
    array("notes", report.notes(), json::writeString);
    array("stages", report.stages(), stage -> stage(stage, timings));
    json.writeEndObject();
  }

  private void net(NetRoute net) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", net.name());
    json.writeBooleanField("routed", net.routed());
    json.writeNumberField("length", net.routed() ? net.length() : 0);
    json.writeNumberField("width", net.width());
    if (net.bump() != null) {
      json.writeStringField("bump", net.bump());
    }
    decimal("ohms", net.ohms());
    array("paths", net.routed() ? net.paths() : net.paths().take(0), this::path);
    if (!net.routed() && net.paths().notEmpty()) {
      json.writeNumberField("partial_length", net.length());
      array("partial_paths", net.paths(), this::path);
    }
    if (net.widths().notEmpty()) {
      array("widths", net.widths(), each -> json.writeArray(each.toArray(), 0, each.size()));
    }
    if (net.necks().notEmpty()) {
      array("necks", net.necks(), this::neck);
    }
    if (net.connections().notEmpty()) {
      array("connections", net.connections(), this::connection);
    }
    if (net.vias().notEmpty()) {
      array("vias", net.vias(), this::via);
    }
    if (net.opens().notEmpty()) {
      array("opens", net.opens(), this::open);
    }
    json.writeEndObject();
  }

  private void moved(Report.MovedWire wire) throws IOException {
    json.writeStartObject();
    json.writeStringField("net", wire.net());
    json.writeFieldName("at");
    point(wire.at());
    json.writeEndObject();
  }

  private void pair(Report.Pair pair) throws IOException {
    json.writeStartObject();
    array("nets", pair.nets(), json::writeString);
    json.writeNumberField("skew", pair.skew());
    json.writeNumberField("together", pair.together());
    json.writeBooleanField("met", pair.met());
    json.writeEndObject();
  }

  private void match(Report.Match match) throws IOException {
    json.writeStartObject();
    array("nets", match.nets(), json::writeString);
    json.writeNumberField("tolerance", match.tolerance());
    json.writeNumberField("spread", match.spread());
    json.writeBooleanField("met", match.met());
    json.writeEndObject();
  }

  private void decimal(String key, @Nullable Double value) throws IOException {
    if (value != null) {
      json.writeFieldName(key);
      json.writeNumber(ConnectionWriter.plain(value));
    }
  }

  private void connection(NetRoute.Connection connection) throws IOException {
    json.writeStartObject();
    json.writeStringField("from", connection.from());
    json.writeStringField("to", connection.to());
    json.writeNumberField("length", connection.length());
    decimal("squares", connection.squares());
    decimal("ohms", connection.ohms());
    json.writeEndObject();
  }

  private void neck(NetRoute.Neck neck) throws IOException {
    json.writeStartObject();
    json.writeStringField("pin", neck.pin());
    json.writeNumberField("width", neck.width());
    ends(neck.from(), neck.to());
    json.writeEndObject();
  }

  private void ends(Point from, Point to) throws IOException {
    json.writeFieldName("from");
    point(from);
    json.writeFieldName("to");
    point(to);
  }

  private void gap(CongestedGap gap) throws IOException {
    json.writeStartObject();
    ends(gap.from(), gap.to());
    json.writeNumberField("demand", gap.demand());
    json.writeNumberField("room", gap.room());
    array("nets", gap.nets(), json::writeString);
    json.writeStringField("message", gap.message());
    json.writeEndObject();
  }

  private void rule(Advice.Rule rule) throws IOException {
    json.writeStartObject();
    json.writeNumberField("asked_width", rule.askedWidth());
    json.writeNumberField("asked_spacing", rule.askedSpacing());
    json.writeNumberField("width", rule.width());
    json.writeNumberField("spacing", rule.spacing());
    json.writeEndObject();
  }

  private void via(NetRoute.Via via) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", via.name());
    json.writeFieldName("at");
    point(via.at());
    json.writeEndObject();
  }

  private void open(NetRoute.Open open) throws IOException {
    json.writeStartObject();
    ends(open.from(), open.to());
    json.writeStringField("reason", open.reason());
    json.writeEndObject();
  }

  private void stage(Stage stage, boolean timings) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", stage.name());
    json.writeObjectFieldStart("counts");
    for (Map.Entry<String, Long> count : stage.counts().castToSortedMap().entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
    if (timings) {
      json.writeNumberField("seconds", BigDecimal.valueOf(stage.time().toNanos() / 1000, 6));
    }
    json.writeEndObject();
  }

  private void path(ImmutableList<Point> path) throws IOException {
    json.writeStartArray();
    for (Point corner : path) {
      point(corner);
    }
    json.writeEndArray();
  }

  private void point(Point point) throws IOException {
    json.writeArray(new int[] {point.x(), point.y()}, 0, 2);
  }

  private <T> void array(String key, Iterable<T> items, Element<T> element) throws IOException {
    json.writeArrayFieldStart(key);
    for (T item : items) {
      element.write(item);
    }
    json.writeEndArray();
  }

  private interface Element<T> {
    void write(T item) throws IOException;
  }

  /** Breaks lines in the top two levels only. */
  private static final class Outline extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(depth(json) == 1 ? ",\n " : ", ");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      json.writeRaw(depth(json) == 2 ? "\n  " : "");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(depth(json) == 2 ? ",\n  " : ",");
    }

    private static int depth(JsonGenerator json) {
      return json.getOutputContext().getNestingDepth();
    }
  }
}
