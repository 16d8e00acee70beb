package org.flatroute.internal.design;

import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.map.ImmutableMap;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.io.Microns;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The technology and the cells of a design.
 *
 * @param units database units in a micron
 * @param manufacturingGrid or 0 if there is none
 * @param narrowObstructions whether obstructions keep a narrow wire's clearance, whatever their
 *     width
 * @param maxXy whether a clearance is the larger of the distances in x and y, not the straight one
 * @param rivals by a name such as "macro BUMP": a note that two files define it differently
 */
public record Library(
    int units,
    Names<Layer> layers,
    Names<Via> vias,
    Names<Macro> macros,
    double manufacturingGrid,
    boolean narrowObstructions,
    boolean maxXy,
    ImmutableMap<String, String> rivals) {
  /**
   * A via's metal, relative to its origin.
   *
   * @param rival its metal by another definition, which some tools take; usually none
   */
  public record Via(String name, ImmutableList<Shape> shapes, ImmutableList<Shape> rival) {
    /** What any tool may draw. */
    public ImmutableList<Shape> allShapes() {
      return rival.isEmpty() ? shapes : shapes.newWithAll(rival);
    }

    public boolean hasMetalOn(String layer) {
      return Shape.weight(shapes, layer) + Shape.weight(rival, layer) > 0;
    }
  }

  /**
   * A pin of a macro.
   *
   * @param bumpPorts those of its shapes that are meant for the wire from a bump; often none
   * @param mustJoin the pins of the macro that a wire must join it to
   * @param routed false if its RDL_ROUTE property says so
   */
  public record Pin(
      String name,
      ImmutableList<Shape> shapes,
      ImmutableList<Shape> bumpPorts,
      ImmutableList<String> mustJoin,
      boolean routed) {
    /** One pin with the ports of both definitions. */
    public Pin and(Pin other) {
      return new Pin(
          name,
          shapes.newWithAll(other.shapes),
          bumpPorts.newWithAll(other.bumpPorts),
          mustJoin.newWithAll(other.mustJoin),
          routed && other.routed);
    }
  }

  /** What a net's own rule asks for on one layer; 0 where it is silent. */
  public record NetRule(double width, double diagonalWidth, double spacing, double extension) {
    public static final NetRule NONE = new NetRule(0, 0, 0, 0);

    /** What keeps both rules. */
    public NetRule and(NetRule other) {
      return new NetRule(
          Math.max(width, other.width),
          Math.max(diagonalWidth, other.diagonalWidth),
          Math.max(spacing, other.spacing),
          Math.max(extension, other.extension));
    }
  }

  /** A macro's size, or 0 by 0 if it has none, and the shift of its shapes. */
  public record Frame(double width, double height, double originX, double originY) {}

  /**
   * A cell. Its shapes are given before the shift by its origin.
   *
   * @param kind its CLASS, such as "COVER BUMP"
   * @param unapplied the rules among its properties that bear on wires, and are not applied
   */
  public record Macro(
      String name,
      String kind,
      Frame frame,
      Names<Pin> pins,
      ImmutableList<Shape> obstructions,
      ImmutableList<String> unapplied) {
    /** The class of a bump that is as good as any other of this class, whatever its shape. */
    public static final String ANY_PAD = "COVER ANY";

    /** What bumps that may trade places have in common. */
    public String family() {
      return kind.equals(ANY_PAD) ? kind : name;
    }

    /** Whether it is a bump. */
    public boolean cover() {
      return kind.startsWith("COVER");
    }

    /** One of its shapes where a component puts it. */
    public Geometry placed(Geometry shape, Placement placement) {
      return Polygons.placed(
          shape,
          placement.at(
              placement.x(frame.originX, frame.originY),
              placement.y(frame.originX, frame.originY)));
    }

    /** Whether the other has the same class, size and shapes. */
    public boolean drawsAs(Macro other) {
      return kind.equals(other.kind)
          && frame.equals(other.frame)
          && Shape.same(obstructions, other.obstructions)
          && pins.size() == other.pins.size()
          && pins.values()
              .allSatisfy(
                  pin -> {
                    Pin twin = other.pins.find(pin.name);
                    return twin != null && Shape.same(pin.shapes, twin.shapes);
                  });
    }
  }

  /** The routing layer that a via joins to this one, or null if it has no metal on both. */
  public @Nullable Layer otherLayer(Via via, Layer layer) {
    return otherLayer(layers, via, layer);
  }

  /** The same among these layers. */
  public static @Nullable Layer otherLayer(Names<Layer> layers, Via via, Layer layer) {
    boolean onLayer = false;
    Layer other = null;
    for (Shape shape : via.shapes()) {
      Layer own = layers.find(shape.layer());
      if (own != null && own.index() == layer.index()) {
        onLayer = true;
      } else if (own != null && own.conducts() && other == null) {
        other = own;
      }
    }
    return onLayer ? other : null;
  }

  /** The smallest whole number of units that is a multiple of the layer's grid. */
  public int grid(Layer layer) {
    double finest = layer.grid() > 0 ? layer.grid() : manufacturingGrid;
    for (int times = 1; times <= 1000 && finest > 0; times++) {
      double step = times * finest;
      if (step >= 1 && step <= Fault.MAX_COORDINATE && Math.abs(step - Math.rint(step)) < 1e-5) {
        return (int) Math.rint(step);
      }
    }
    return 1;
  }

  /** The straight distance that guarantees one unit of clearance in the library's own measure. */
  public double diagonalClearance() {
    return maxXy ? Math.sqrt(2) : 1;
  }

  /** A length for a message. */
  public String microns(double length) {
    return new Microns(units).um(length);
  }
}
