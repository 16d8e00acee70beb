package org.flatroute;

import org.flatroute.internal.design.BuiltDesign;
import org.flatroute.internal.format.def.PrintedDef;
import org.flatroute.internal.layout.EditableLayout;
import org.flatroute.internal.layout.GeometricLayout;
import org.jspecify.annotations.Nullable;

/**
 * Builds a geometric layout in code: one layer with its die, rules, pins, obstacles, old wires and
 * nets. The layout behaves as a DEF that was read, and is written as a DEF with a LEF of its own.
 * {@link #from} starts with a layout, to edit it.
 *
 * <p>Lengths are database units. An outline lists the corners of a polygon, or two opposite corners
 * of a rectangle. Options call a pin {@code name/P}. A fault is an {@link InputException} that
 * names the shape. Not thread-safe.
 */
public final class LayoutBuilder {
  private final BuiltDesign design;
  private final @Nullable EditableLayout origin;

  /**
   * Starts a layout.
   *
   * @param name for messages, pictures and the DEF
   * @param layer the name of the routing layer
   * @param unitsPerMicron a scale that LEF allows, such as 1000 or 2000
   */
  public LayoutBuilder(String name, String layer, int unitsPerMicron) {
    design = new BuiltDesign(name, layer, unitsPerMicron);
    origin = null;
  }

  private LayoutBuilder(EditableLayout origin) {
    this.origin = origin;
    design = origin.edit();
  }

  /**
   * Starts with a layout that was read or built, which stays as it is. A pin of it is called {@code
   * instance/pin}, or {@code PIN/name} at the top level. A DEF is written with the edits made in
   * its text, and new shapes get a LEF of their own.
   *
   * @throws IllegalArgumentException for a grid, which {@link GridBuilder#from} edits
   */
  public static LayoutBuilder from(Layout layout) {
    if (layout instanceof EditableLayout editable) {
      return new LayoutBuilder(editable);
    }
    throw new IllegalArgumentException(
        "only a layout with shapes can be edited here; a grid needs GridBuilder.from");
  }

  /** Sets the area that wires may use. */
  public LayoutBuilder die(Point... outline) {
    design.die(outline);
    return this;
  }

  /** Sets the least width and spacing, which are also the default, and the manufacturing grid. */
  public LayoutBuilder rules(int width, int spacing, int grid) {
    design.rules(width, spacing, grid);
    return this;
  }

  /** Adds a pin, such as that of an I/O pad. */
  public LayoutBuilder pin(String name, Point... outline) {
    design.cell(BuiltDesign.Kind.PIN, name, outline);
    return this;
  }

  /** Adds a bump. */
  public LayoutBuilder bump(String name, Point... outline) {
    design.cell(BuiltDesign.Kind.BUMP, name, outline);
    return this;
  }

  /** Adds a shape that every wire keeps clear of. */
  public LayoutBuilder obstacle(String name, Point... outline) {
    design.cell(BuiltDesign.Kind.OBSTACLE, name, outline);
    return this;
  }

  /** Adds a signal net over pins and bumps that were added before; all of them are joined. */
  public LayoutBuilder net(String name, String... pins) {
    design.nets().add(name, false, pins);
    return this;
  }

  /** Adds a power or ground net; each of its bumps must reach one of its other pins. */
  public LayoutBuilder supply(String name, String... pins) {
    design.nets().add(name, true, pins);
    return this;
  }

  /** Adds a wire that a net already has. It ends flush, and may run at 45 degrees. */
  public LayoutBuilder wire(String net, int width, Point... centreLine) {
    design.wire(net, width, centreLine);
    return this;
  }

  /**
   * Shifts a pin, bump or obstacle, an instance, a top-level pin, or a DEF's {@code blockage at
   * line N}. A top-level pin that labels a bump moves with it. Old wires stay where they are.
   */
  public LayoutBuilder move(String name, int dx, int dy) {
    design.move(name, dx, dy);
    return this;
  }

  /** Takes away anything that can be moved; its pins leave their nets. */
  public LayoutBuilder remove(String name) {
    design.remove(name);
    return this;
  }

  /** Puts a pin that is on no net on one that was added before. */
  public LayoutBuilder connect(String net, String pin) {
    design.nets().connect(net, pin);
    return this;
  }

  /** Takes a pin off its net. */
  public LayoutBuilder disconnect(String pin) {
    design.nets().disconnect(pin);
    return this;
  }

  /** Takes away a net and its old wiring. Its pins stay, on no net. */
  public LayoutBuilder removeNet(String name) {
    design.removeNet(name);
    return this;
  }

  /**
   * The layout so far, with the options of the one that is edited, or else the defaults. Later
   * calls on the builder do not change it.
   */
  public Layout build() {
    return build(origin == null ? LayoutOptions.defaults() : origin.options());
  }

  /** The layout so far. The options' LEFs and encoding are not used. */
  public Layout build(LayoutOptions options) {
    return origin == null
        ? GeometricLayout.of(new PrintedDef(design.design()), options)
        : origin.edited(design.design(), options);
  }
}
