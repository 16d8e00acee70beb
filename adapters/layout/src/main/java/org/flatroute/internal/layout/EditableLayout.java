package org.flatroute.internal.layout;

import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.design.BuiltDesign;
import org.flatroute.internal.design.Design;

/** A layout with shapes, from which a builder can start. */
public sealed interface EditableLayout extends Layout permits GeometricLayout, SwappingLayout {
  /** A copy of its design, to be changed. */
  BuiltDesign edit();

  /** The layout of a design that was edited from this one's. */
  Layout edited(Design design, LayoutOptions options);
}
