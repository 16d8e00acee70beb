package org.flatroute.internal.format.report;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.eclipse.collections.api.factory.SortedMaps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.map.sorted.MutableSortedMap;
import org.flatroute.Advice;
import org.flatroute.CongestedGap;
import org.flatroute.Explanation;
import org.flatroute.InputException;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.Stage;
import org.flatroute.internal.io.TextInput;
import org.flatroute.internal.io.Words;

/** Reads a report that this release or an earlier one wrote. */
public final class ReportReader {
  /** The id of the error for a report of a known version that breaks the rules of its form. */
  static final String MALFORMED = "REPORT-003";

  private ReportReader() {}

  /** Reads a report; whether it is true is for {@link org.flatroute.Layout#check} to say. */
  public static Report read(Path file) {
    Json root = parse(file);
    if (!(root.value() instanceof Map) || !root.has("version")) {
      throw new InputException(
          root.source(), root.line(), "REPORT-001", "expected a report, which has a \"version\"");
    }
    Json version = root.get("version");
    if (version.int64() > ReportWriter.VERSION) {
      throw new InputException(
          root.source(),
          version.line(),
          "REPORT-002",
          ("the report has version " + version.int64() + ", and this release reads up to version ")
              + (ReportWriter.VERSION + "; use a newer flatroute"));
    }
    if (version.int64() < 1) {
      throw version.wrong("expected a version from 1");
    }
    return new Report(
        status(root.get("status")),
        root.get("nets").list(ReportReader::net),
        root.has("proof") ? proof(root.get("proof")) : null,
        root.list("notes", Json::text),
        root.list("stages", ReportReader::stage),
        root.has("options") ? root.get("options").list(Json::text) : null,
        root.list("matches", ReportReader::match),
        root.list("pairs", ReportReader::pair),
        root.list("congestion", ReportReader::gap),
        root.has("advice") ? advice(root.get("advice")) : null,
        root.has("cut_short") ? limit(root.get("cut_short")) : null,
        root.list(
            "moved", wire -> new Report.MovedWire(wire.get("net").text(), point(wire.get("at")))));
  }

  private static CongestedGap gap(Json json) {
    return new CongestedGap(
        point(json.get("from")),
        point(json.get("to")),
        json.get("demand").int64(),
        json.get("room").int64(),
        json.list("nets", Json::text),
        json.optional("message", Json::text, ""));
  }

  private static Advice advice(Json json) {
    return new Advice(
        json.list("routes", ReportReader::rule),
        json.list("refuted", ReportReader::rule),
        json.optional("message", Json::text, ""));
  }

  private static Advice.Rule rule(Json json) {
    return new Advice.Rule(
        json.get("asked_width").int32(),
        json.get("asked_spacing").int32(),
        json.get("width").int32(),
        json.get("spacing").int32());
  }

  private static Json parse(Path file) {
    String source = file.toString();
    try (Reader in = TextInput.reader(file, null);
        JsonParser parser = ReportWriter.JSON.createParser(in)) {
      if (parser.nextToken() == null) {
        throw new InputException(source, 1, "REPORT-001", "expected JSON, found an empty file");
      }
      Json root = Json.parse(parser, source);
      if (parser.nextToken() != null) {
        int line = parser.currentTokenLocation().getLineNr();
        throw new InputException(source, line, "REPORT-001", "expected the end of the file");
      }
      return root;
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
      String cause =
          e.getOriginalMessage()
              .replaceFirst("(?s)( \\([^(]*\\[Source|: enable `|: maybe a).*", "");
      throw new InputException(
          source, line, "REPORT-001", "expected JSON: " + Words.printable(cause));
    } catch (IOException e) {
      throw TextInput.unreadable(file, e);
    }
  }

  private static Outcome.Limit limit(Json json) {
    return switch (json.text()) {
      case "time" -> Outcome.Limit.TIME;
      case "effort" -> Outcome.Limit.EFFORT;
      case "cancelled" -> Outcome.Limit.CANCELLED;
      case "solver" -> Outcome.Limit.SOLVER;
      default ->
          throw json.wrong("expected time, effort or cancelled, found " + Words.quote(json.text()));
    };
  }

  private static Report.Status status(Json json) {
    for (Report.Status status : Report.Status.values()) {
      if (status.name().toLowerCase(Locale.ROOT).equals(json.text())) {
        return status;
      }
    }
    throw json.wrong("expected routed, unroutable or unknown, found " + Words.quote(json.text()));
  }

  private static NetRoute net(Json json) {
    String name = json.get("name").text();
    boolean routed = json.get("routed").bool();
    ImmutableList<ImmutableList<Point>> paths = json.get("paths").list(ReportReader::path);
    ImmutableList<ImmutableList<Point>> partial = json.list("partial_paths", ReportReader::path);
    if (routed
        ? partial.notEmpty()
        : paths.notEmpty() || json.optional("length", Json::int64, 0L) != 0) {
      throw json.wrong(
          "net "
              + Words.quote(name)
              + (routed
                  ? " is routed, yet has partial paths"
                  : " is not routed, yet has a path or a length"));
    }
    return new NetRoute(
        name,
        routed,
        routed ? json.get("length").int64() : json.optional("partial_length", Json::int64, 0L),
        json.optional("width", Json::int32, 0),
        routed ? paths : partial,
        json.list("vias", via -> new NetRoute.Via(via.get("name").text(), point(via.get("at")))),
        json.list("opens", ReportReader::open),
        json.has("ohms") ? json.get("ohms").number() : null,
        json.list("necks", ReportReader::neck),
        json.has("bump") ? json.get("bump").text() : null,
        json.list("widths", each -> each.list(Json::int32).collectInt(Integer::intValue)),
        json.list("connections", ReportReader::connection));
  }

  private static NetRoute.Connection connection(Json json) {
    return new NetRoute.Connection(
        json.get("from").text(),
        json.get("to").text(),
        json.get("length").int64(),
        json.get("squares").number(),
        json.has("ohms") ? json.get("ohms").number() : null);
  }

  private static NetRoute.Neck neck(Json json) {
    return new NetRoute.Neck(
        json.get("pin").text(),
        point(json.get("from")),
        point(json.get("to")),
        json.get("width").int32());
  }

  private static Report.Pair pair(Json json) {
    return new Report.Pair(
        json.get("nets").list(Json::text),
        json.get("skew").int64(),
        json.get("together").int64(),
        json.get("met").bool());
  }

  private static Report.Match match(Json json) {
    return new Report.Match(
        json.get("nets").list(Json::text),
        json.get("tolerance").int64(),
        json.get("spread").int64(),
        json.get("met").bool());
  }

  private static NetRoute.Open open(Json json) {
    return new NetRoute.Open(
        point(json.get("from")), point(json.get("to")), json.optional("reason", Json::text, ""));
  }

  private static Explanation proof(Json json) {
    return new Explanation(
        json.get("kind").text(),
        json.get("nets").list(Json::text),
        json.optional("message", Json::text, ""),
        json.list("points", ReportReader::point),
        json.list("witness", list -> list.list(Json::int32).collectInt(Integer::intValue)));
  }

  private static Stage stage(Json json) {
    MutableSortedMap<String, Long> counts = SortedMaps.mutable.empty();
    json.get("counts").fields().forEach((name, count) -> counts.put(name, count.int64()));
    Duration time = Duration.ofNanos(Math.round(1e9 * json.optional("seconds", Json::number, 0.0)));
    return new Stage(json.get("name").text(), counts.toImmutable(), time);
  }

  private static ImmutableList<Point> path(Json json) {
    return json.list(ReportReader::point);
  }

  private static Point point(Json json) {
    ImmutableList<Integer> pair = json.list(Json::int32);
    if (pair.size() != 2) {
      throw json.wrong("expected a point [x, y]");
    }
    return new Point(pair.get(0), pair.get(1));
  }
}
