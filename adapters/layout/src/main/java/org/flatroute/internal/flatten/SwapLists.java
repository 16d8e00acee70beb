package org.flatroute.internal.flatten;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.partition.list.PartitionMutableList;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Design.Use;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library.Macro;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.design.Netlist;
import org.flatroute.internal.design.Netlist.Member;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.model.OtherLayer;
import org.flatroute.internal.model.SwapList;
import org.locationtech.jts.geom.Geometry;

/** Decides which nets of the {@code --swap} lists can move, and which bumps are idle. */
final class SwapLists {
  private final Design design;
  private final Floorplan plan;
  private final Netlist netlist;
  private final Function<Layer, OtherLayer> layers;

  SwapLists(Design design, Floorplan plan, Netlist netlist, Function<Layer, OtherLayer> layers) {
    this.design = design;
    this.plan = plan;
    this.netlist = netlist;
    this.layers = layers;
  }

  /** A net belongs to the first list that names it, and keeps its kind of bump. */
  ImmutableList<SwapList> of(
      ImmutableList<ImmutableList<String>> patterns, NetTerminals pins, Set<String> notes) {
    MutableList<PlanNet> left = plan.nets().toList();
    MutableList<SwapList> lists = Lists.mutable.empty();
    MutableList<String> kept = Lists.mutable.empty();
    Map<String, ImmutableList<Terminal>> idle = new HashMap<>();
    for (ImmutableList<String> list : patterns) {
      PartitionMutableList<PlanNet> named =
          left.partition(net -> list.anySatisfy(pattern -> Names.matches(pattern, net.name())));
      PartitionMutableList<PlanNet> movable = named.getSelected().partition(this::canMove);
      left = named.getRejected();
      movable.getRejected().collect(PlanNet::name, kept);
      MutableList<String> nets = movable.getSelected().collect(PlanNet::name);
      for (Macro kind : nets.collect(this::kindOf).distinctBy(Macro::family)) {
        lists.add(
            new SwapList(
                nets.select(net -> kindOf(net).family().equals(kind.family())).toImmutable(),
                idle.computeIfAbsent(kind.family(), absent -> idle(kind, pins))));
        if (!kind.kind().equals("COVER BUMP") && !kind.kind().equals(Macro.ANY_PAD)) {
          notes.add(
              "macro "
                  + kind.name()
                  + " is not CLASS COVER BUMP, so OpenROAD will refuse the script of --bump-tcl with PAD-0012");
        }
      }
    }
    if (design
        .library()
        .macros()
        .values()
        .anySatisfy(macro -> macro.kind().equals(Macro.ANY_PAD))) {
      kept.removeIf(net -> !netlist.hasBump(design.net(net)));
      if (kept.notEmpty()) {
        notes.add(
            "--fan-out searches for the pad only of a single contact with no pair and no old wire; these take one by their order round the middle: "
                + kept.makeString(", "));
      }
    } else if (kept.notEmpty()) {
      notes.add(
          "--swap moves only nets of one bump, named outright, and one pad, with no pair, assignment or old wiring; these keep their bumps: "
              + kept.makeString(", "));
    }
    return lists.toImmutable();
  }

  private Macro kindOf(String net) {
    return netlist.members(design.net(net)).detect(member -> member.macro().cover()).macro();
  }

  private boolean canMove(PlanNet net) {
    Design.Net entry = design.net(net.name());
    MutableList<Netlist.Member> bumps =
        netlist.members(entry).select(member -> member.macro().cover());
    Terminal bump = net.terminals().detect(Terminal::bump);
    return net.terminals().size() == 2
        && plan.pairs().noneSatisfy(pair -> pair.nets().contains(net.name()))
        && net.terminals().count(Terminal::bump) == 1
        && bumps.size() == 1
        && bump.assignedTo() == null
        && !entry.hasWiresOn(plan.technology().layer())
        && entry.viasOn(plan.technology().layer()).isEmpty()
        && entry
            .connections()
            .anySatisfy(
                each -> design.components().find(each.component()) == bumps.getOnly().component())
        && entry.connections().noneSatisfy(each -> each.component().contains("*"))
        && !touchesOthers(bumps.getOnly(), net.name());
  }

  /** Whether metal of another net touches the bump, on any layer. */
  private boolean touchesOthers(Member bump, String net) {
    Placement placement = Objects.requireNonNull(bump.component().placement());
    for (Shape stated : bump.pin().shapes()) {
      Layer on = design.library().layers().find(stated.layer());
      Geometry shape = bump.macro().placed(Polygons.of(stated.outline()), placement);
      if (on != null
          && layers
              .apply(on)
              .near(shape.getEnvelopeInternal(), 0)
              .anySatisfy(
                  metal ->
                      metal.net() != null
                          && !net.equals(metal.net())
                          && metal.shape().intersects(shape))) {
        return true;
      }
    }
    return false;
  }

  private ImmutableList<Terminal> idle(Macro kind, NetTerminals pins) {
    Net none =
        new Net(
            "",
            Use.SIGNAL,
            Lists.immutable.empty(),
            Lists.immutable.empty(),
            Maps.immutable.empty());
    MutableList<Terminal> idle = Lists.mutable.empty();
    for (Design.Component component : design.components().values()) {
      Macro macro = component.macro();
      if (macro == null || component.placement() == null || !macro.family().equals(kind.family())) {
        continue;
      }
      MutableList<Member> own =
          macro.pins().values().collect(pin -> new Member(component, macro, pin));
      if (own.allSatisfy(
          bump -> netlist.netOf(component, bump.pin()) == null && !touchesOthers(bump, ""))) {
        own.collect(bump -> pins.terminal(none, bump))
            .detectOptional(Objects::nonNull)
            .ifPresent(idle::add);
      }
    }
    return idle.toImmutable();
  }
}
