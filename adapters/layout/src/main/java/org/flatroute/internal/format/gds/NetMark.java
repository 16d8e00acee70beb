package org.flatroute.internal.format.gds;

import java.util.function.BiFunction;
import org.flatroute.InputException;
import org.flatroute.internal.io.Microns;
import org.flatroute.internal.io.Words;
import org.locationtech.jts.geom.Coordinate;

/**
 * Says that the metal at a place is on a net.
 *
 * @param kind what messages call it
 * @param blame makes an error that points to where it is stated
 */
record NetMark(
    String net, Coordinate at, String kind, BiFunction<GdsFault, String, InputException> blame) {
  String describe(Microns microns) {
    return kind + " " + Words.quote(net) + " at " + microns.at(at.x, at.y);
  }
}
