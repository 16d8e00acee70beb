package org.flatroute.internal.format.gds;

import java.util.Comparator;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.io.Microns;
import org.flatroute.internal.io.Words;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Puts the pieces of metal, and the old wires between them, on nets. */
final class MetalNets {
  /** A connected piece of metal. */
  static final class Pin {
    final Geometry shape;

    /** Several only in a routed file, where that is a short. */
    final MutableList<String> nets = Lists.mutable.empty();

    /** Its name as a pad, if it has a label that no other piece has. */
    String label = "";

    boolean contact;
    boolean pad;

    /** Whether it is a pad that any contact may take. */
    boolean free;

    private final MutableList<NetMark> marks = Lists.mutable.empty();
    private int contactMarks;

    private final int number;

    Pin(Geometry shape, int index) {
      this.shape = shape;
      number = index + 1;
    }

    String name() {
      return label.isEmpty() ? (contact ? "contact" : pad ? "pad" : "piece") + number : label;
    }

    /** A point on it. */
    Coordinate at() {
      Coordinate middle = shape.getEnvelopeInternal().centre();
      return marks.notEmpty()
          ? marks.getFirst().at()
          : Polygons.covers(shape, middle) ? middle : InteriorPointArea.getInteriorPoint(shape);
    }

    /** Whether it is the whole of a connection, with both its ends. */
    boolean isConnection() {
      return (contact && pad) || marks.distinctBy(NetMark::at).size() > 1;
    }
  }

  final MutableList<Pin> pins;

  /** By old wire: its net, or null if it touches none. */
  final @Nullable String[] wireNets;

  private final Pieces pieces;
  private final Pieces wires;
  private final Microns microns;
  private final boolean routed;

  /** In a routed file, two nets on one piece are a short for the check to find, and no error. */
  MetalNets(
      MutableList<Geometry> fixed, MutableList<Geometry> old, Microns microns, boolean routed) {
    pieces = new Pieces(Pieces.merged(fixed));
    pins = pieces.shapes.collectWithIndex(Pin::new);
    wires = new Pieces(old);
    wireNets = new String[old.size()];
    this.microns = microns;
    this.routed = routed;
  }

  /** Puts the piece under the mark on its net. */
  void mark(NetMark mark, String layer) {
    IntArrayList under = pieces.at(mark.at());
    if (under.isEmpty()) {
      throw mark.blame()
          .apply(
              GdsFault.NO_METAL,
              mark.describe(microns)
                  + (wires.at(mark.at()).isEmpty()
                      ? " lies on no metal of layer " + layer
                      : " lies on a wire of an earlier run; move it onto a pin"));
    }
    Pin pin = pins.get(under.getFirst());
    if (!pin.nets.contains(mark.net())) {
      if (pin.nets.notEmpty() && !routed) {
        throw mark.blame()
            .apply(
                GdsFault.CONFLICT,
                (mark.describe(microns) + " and " + pin.marks.getFirst().describe(microns))
                    + " lie on one piece of metal");
      }
      pin.nets.add(mark.net());
    }
    pin.marks.add(mark);
  }

  /** Takes the pieces under the first shapes for contacts, and those under the second for pads. */
  void fanOut(MutableList<Geometry> contacts, MutableList<Geometry> pads) {
    contacts.each(mark -> pieces.under(mark).each(i -> pins.get(i).contactMarks++));
    pads.each(mark -> pieces.under(mark).each(i -> pins.get(i).pad = true));
    Set<String> shared = pins.flatCollect(pin -> pin.nets).toBag().selectDuplicates().toSet();
    Set<String> names = pins.flatCollect(pin -> pin.nets).toSet();
    int count = 0;
    for (Pin pin : pins) {
      pin.contact = pin.contactMarks > 0;
      if (pin.pad && !pin.contact && pin.nets.size() == 1 && !shared.contains(pin.nets.getOnly())) {
        pin.label = pin.nets.remove(0);
      }
      // Where wires are merged with their pins, only the marks tell that two contacts are joined.
      int due = routed && pin.pad ? pin.contactMarks : Math.min(1, pin.contactMarks);
      while (pin.nets.size() < due) {
        String name = "n" + ++count;
        if (!names.contains(name)) {
          pin.nets.add(name);
        }
      }
    }
  }

  /** Gives each net the old wires that it touches, and the pieces of no net that those lead to. */
  void followWires() {
    MutableList<Geometry> reached = Lists.mutable.empty();
    MutableList<String> nets = Lists.mutable.empty();
    for (Pin pin : pins.select(each -> each.nets.notEmpty() && wireNets.length > 0)) {
      reached.add(pin.shape);
      nets.add(pin.nets.getFirst());
    }
    for (int i = 0; i < reached.size(); i++) {
      for (int wire : wires.meeting(reached.get(i), each -> wireNets[each] == null).toArray()) {
        wireNets[wire] = nets.get(i);
        reached.add(wires.shapes.get(wire));
        nets.add(nets.get(i));
        for (Pin pin :
            pieces
                .meeting(reached.getLast(), each -> pins.get(each).nets.isEmpty())
                .collect(pins::get)) {
          pin.nets.add(nets.get(i));
          reached.add(pin.shape);
          nets.add(nets.get(i));
        }
      }
    }
  }

  /**
   * Gives each wanted contact that has no pad a free one to start from, in their order round the
   * middle. The router chooses again.
   */
  void lendPads(Predicate<String> wanted, Predicate<Pin> usable, String source) {
    Set<String> served = pins.select(pin -> pin.pad).flatCollect(pin -> pin.nets).toSet();
    MutableList<Pin> contacts =
        pins.select(
            pin ->
                pin.contact && wanted.test(pin.nets.getFirst()) && served.add(pin.nets.getFirst()));
    pins.each(pin -> pin.free = pin.pad && pin.nets.isEmpty());
    MutableList<Pin> pads = pins.select(pin -> pin.free && usable.test(pin));
    if (pads.size() < contacts.size()) {
      throw GdsFault.FEW_PADS.of(
          source,
          ("--fan-out finds " + Words.count(contacts.size(), "contact") + " with no pad, and only ")
              + Words.count(pads.size(), "free pad"));
    }
    Envelope box = new Envelope();
    contacts.each(pin -> box.expandToInclude(pin.shape.getEnvelopeInternal()));
    if (contacts.notEmpty()) {
      Comparator<Pin> round =
          Comparator.comparingDouble(
              pin -> Angle.angle(box.centre(), pin.shape.getEnvelopeInternal().centre()));
      pads.sortThis(round);
      contacts
          .sortThis(round)
          .forEachWithIndex(
              (contact, i) ->
                  pads.get((int) ((long) i * pads.size() / contacts.size()))
                      .nets
                      .add(contact.nets.getFirst()));
    }
  }

  /** The nets that are named on one piece only, as a misspelt one is. */
  MutableList<String> lonely() {
    Set<String> single = pins.flatCollect(pin -> pin.nets).toBag().selectUnique();
    return pins.reject(pin -> pin.contact || pin.isConnection())
        .flatCollect(pin -> pin.nets)
        .select(single::contains);
  }
}
