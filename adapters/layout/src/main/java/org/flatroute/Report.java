package org.flatroute;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.Stage;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.format.report.ReportReader;
import org.flatroute.internal.format.report.ReportWriter;
import org.jspecify.annotations.Nullable;

/**
 * The result of routing a layout.
 *
 * @param status the answer
 * @param nets every net that was asked for, in the order of the input
 * @param proof present exactly when the status is {@link Status#UNROUTABLE}
 * @param notes what else the user should know, such as the limit that was reached
 * @param stages what the solvers did
 * @param options the {@link LayoutOptions#words} of the input, or null if they were not recorded
 * @param matches each group of nets whose lengths were to be matched, in the order of the options
 * @param pairs each differential pair, in the order of the options
 * @param congestion where the search was stuck, worst first; empty unless the status is unknown
 * @param advice the rules that would route, if {@link Router#advise} was asked
 * @param cutShort the limit or cancellation that ended some of the work early, or null. Every net
 *     may be routed even so, but a run with higher limits may give better wires
 * @param moved the old wires that {@link LayoutOptions#makeWay} took away; the nets have their
 *     replacements
 */
public record Report(
    Status status,
    ImmutableList<NetRoute> nets,
    @Nullable Explanation proof,
    ImmutableList<String> notes,
    ImmutableList<Stage> stages,
    @Nullable ImmutableList<String> options,
    ImmutableList<Match> matches,
    ImmutableList<Pair> pairs,
    ImmutableList<CongestedGap> congestion,
    @Nullable Advice advice,
    Outcome.@Nullable Limit cutShort,
    ImmutableList<MovedWire> moved) {
  /** An old wire, by its net and a point on it. */
  public record MovedWire(String net, Point at) {}

  /**
   * How near the lengths of a group of nets are, in the units of {@link Point}.
   *
   * @param spread the longest of its routed nets less the shortest
   * @param met whether all are routed, and the spread is within the tolerance
   */
  public record Match(ImmutableList<String> nets, long tolerance, long spread, boolean met) {}

  /**
   * How well a differential pair keeps together, in the units of {@link Point}.
   *
   * @param skew the difference between its two lengths
   * @param together the longest unbroken run of the wires side by side
   * @param met whether the wires part only near their pins, and the skew is within 1%
   */
  public record Pair(ImmutableList<String> nets, long skew, long together, boolean met) {}

  /** A report of a run that moved no old wire. */
  public Report(
      Status status,
      ImmutableList<NetRoute> nets,
      @Nullable Explanation proof,
      ImmutableList<String> notes,
      ImmutableList<Stage> stages,
      @Nullable ImmutableList<String> options,
      ImmutableList<Match> matches,
      ImmutableList<Pair> pairs,
      ImmutableList<CongestedGap> congestion,
      @Nullable Advice advice,
      Outcome.@Nullable Limit cutShort) {
    this(
        status,
        nets,
        proof,
        notes,
        stages,
        options,
        matches,
        pairs,
        congestion,
        advice,
        cutShort,
        Lists.immutable.empty());
  }

  /** A report of a run that was not cut short. */
  public Report(
      Status status,
      ImmutableList<NetRoute> nets,
      @Nullable Explanation proof,
      ImmutableList<String> notes,
      ImmutableList<Stage> stages,
      @Nullable ImmutableList<String> options,
      ImmutableList<Match> matches,
      ImmutableList<Pair> pairs,
      ImmutableList<CongestedGap> congestion,
      @Nullable Advice advice) {
    this(status, nets, proof, notes, stages, options, matches, pairs, congestion, advice, null);
  }

  /** A report with no matched group, pair, congestion or advice. */
  public Report(
      Status status,
      ImmutableList<NetRoute> nets,
      @Nullable Explanation proof,
      ImmutableList<String> notes,
      ImmutableList<Stage> stages,
      @Nullable ImmutableList<String> options) {
    this(
        status,
        nets,
        proof,
        notes,
        stages,
        options,
        Lists.immutable.empty(),
        Lists.immutable.empty(),
        Lists.immutable.empty(),
        null);
  }

  /** A report that does not record its options. */
  public Report(
      Status status,
      ImmutableList<NetRoute> nets,
      @Nullable Explanation proof,
      ImmutableList<String> notes,
      ImmutableList<Stage> stages) {
    this(status, nets, proof, notes, stages, null);
  }

  /** A copy with other nets. */
  public Report withNets(ImmutableList<NetRoute> value) {
    return new Report(
        status,
        value,
        proof,
        notes,
        stages,
        options,
        matches,
        pairs,
        congestion,
        advice,
        cutShort,
        moved);
  }

  /** A copy with other notes. */
  public Report withNotes(ImmutableList<String> value) {
    return new Report(
        status,
        nets,
        proof,
        value,
        stages,
        options,
        matches,
        pairs,
        congestion,
        advice,
        cutShort,
        moved);
  }

  /** A copy that records these options. */
  public Report withOptions(@Nullable ImmutableList<String> value) {
    return new Report(
        status,
        nets,
        proof,
        notes,
        stages,
        value,
        matches,
        pairs,
        congestion,
        advice,
        cutShort,
        moved);
  }

  /** A copy with these matched groups. It is not routed if one of them is not met. */
  public Report withMatches(ImmutableList<Match> value) {
    return new Report(
        statusIf(value.allSatisfy(Match::met)),
        nets,
        proof,
        notes,
        stages,
        options,
        value,
        pairs,
        congestion,
        advice,
        cutShort,
        moved);
  }

  /** A copy with these pairs. It is not routed if one of them is not met. */
  public Report withPairs(ImmutableList<Pair> value) {
    return new Report(
        statusIf(value.allSatisfy(Pair::met)),
        nets,
        proof,
        notes,
        stages,
        options,
        matches,
        value,
        congestion,
        advice,
        cutShort,
        moved);
  }

  private Status statusIf(boolean met) {
    return status == Status.ROUTED && !met ? Status.UNKNOWN : status;
  }

  /** A copy with these congested gaps. */
  public Report withCongestion(ImmutableList<CongestedGap> value) {
    return new Report(
        status, nets, proof, notes, stages, options, matches, pairs, value, advice, cutShort,
        moved);
  }

  /** A copy with this advice. */
  public Report withAdvice(@Nullable Advice value) {
    return new Report(
        status,
        nets,
        proof,
        notes,
        stages,
        options,
        matches,
        pairs,
        congestion,
        value,
        cutShort,
        moved);
  }

  /** A copy that names what cut the run short. */
  public Report withCutShort(Outcome.@Nullable Limit value) {
    return new Report(
        status,
        nets,
        proof,
        notes,
        stages,
        options,
        matches,
        pairs,
        congestion,
        advice,
        value,
        moved);
  }

  /** A copy with these moved wires. */
  public Report withMoved(ImmutableList<MovedWire> value) {
    return new Report(
        status,
        nets,
        proof,
        notes,
        stages,
        options,
        matches,
        pairs,
        congestion,
        advice,
        cutShort,
        value);
  }

  /** The net of this name, or failing that the one whose name is this with escapes. */
  public Optional<NetRoute> net(String name) {
    return nets.detectOptional(net -> net.name().equals(name))
        .or(() -> nets.detectOptional(net -> Names.unescaped(net.name()).equals(name)));
  }

  /** Writes the report as {@link Output#JSON} does, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    ReportWriter.write(this, false, out);
  }

  /**
   * Reads a JSON report of this release or an earlier one.
   *
   * @throws InputException if the file is not such a report
   */
  public static Report read(Path file) {
    return ReportReader.read(file);
  }

  /** The three answers. */
  public enum Status {
    /** Every connection is made, and every matched group and pair is met. */
    ROUTED,
    /** No complete routing exists. */
    UNROUTABLE,
    /** Neither was shown within the limits. */
    UNKNOWN
  }
}
