package org.flatroute.engine;

/**
 * A step of a run that is worth showing.
 *
 * @param stage what the run is doing
 * @param routed the nets in the best legal routing so far
 * @param total the nets of the problem
 * @param fraction an estimate of how much of the run is done, from 0 to 1; it never falls
 */
public record Progress(String stage, int routed, int total, double fraction) {
  /** A step that is as far on as the share of its nets that are routed. */
  public Progress(String stage, int routed, int total) {
    this(stage, routed, total, total == 0 ? 0 : (double) routed / total);
  }
}
