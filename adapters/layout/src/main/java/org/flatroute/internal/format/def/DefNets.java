package org.flatroute.internal.format.def;

import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.map.ImmutableMap;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Library.NetRule;
import org.flatroute.internal.format.def.DefDraft.NetDraft;
import org.flatroute.internal.format.def.DefText.Span;
import org.flatroute.internal.format.lef.Definitions;
import org.flatroute.internal.format.syntax.Lexer;

/** Reads the entries of NETS and SPECIALNETS, each up to its semicolon. */
final class DefNets {
  private final Lexer in;
  private final DefDraft design;
  private final Definitions library;
  private final DefWiring wiring;

  /** Whether the net's last status was FIXED or COVER, which the shapes after it share. */
  private boolean fixed;

  /** Whether the SHAPE that leads up to its next RECT or POLYGON is that of a rail. */
  private boolean railAhead;

  /** Where the status, SHAPE and MASK that lead up to a special shape start, or -1. */
  private int lead;

  DefNets(Lexer in, DefDraft design, Definitions library, DefWiring wiring) {
    this.in = in;
    this.design = design;
    this.library = library;
    this.wiring = wiring;
  }

  void net(boolean special) {
    // A MUSTJOIN entry has no name: it ties a pin to another one of the same cell.
    boolean mustJoin = !special && in.is("MUSTJOIN");
    int entry = in.offset();
    String name = in.name("the name of a net");
    NetDraft known = design.nets.exactly(design.netKey(name));
    NetDraft net = known != null ? known : new NetDraft(name);
    if (!mustJoin) {
      design.text.netEntries.put(net.name, entry);
      net.text.nameEnd = net.text.nameEnd < 0 ? in.previousEnd() : net.text.nameEnd;
    }
    connections(mustJoin ? new NetDraft(name) : net);
    ImmutableMap<String, NetRule> rule = special ? Maps.immutable.empty() : ruleAhead();
    rule.forEachKeyValue(net::ask);
    net.signal |= !special;
    fixed = false;
    lead = -1;
    railAhead = false;
    for (int start = in.previousEnd(); in.take("+"); start = in.previousEnd()) {
      option(net, special, rule, start);
    }
    if (!mustJoin || net.paths.notEmpty()) {
      design.nets.add(design.netKey(name), net);
    }
    if (special) {
      net.text.specialEnd = in.previousEnd();
    }
  }

  private void connections(NetDraft net) {
    for (int before = in.previousEnd(); in.take("("); before = in.previousEnd()) {
      int line = in.line();
      int start = in.offset();
      String component = in.name("the name of a component");
      if (in.is(")")) {
        throw in.expected("the name of a pin");
      }
      String pin = in.name("the name of a pin");
      int end = in.previousEnd();
      in.takeOption("SYNTHESIZED");
      in.expect(")");
      if (!component.equals("VPIN")) {
        net.connections.add(new Design.Connection(component, pin, line));
        net.text.connections.add(new Span(start, end));
        net.text.brackets.add(new Span(before, in.previousEnd()));
      }
    }
  }

  /** The net's non-default rule, which may stand after the wiring that it governs. */
  private ImmutableMap<String, NetRule> ruleAhead() {
    ImmutableMap<String, NetRule> rule = Maps.immutable.empty();
    Lexer.Mark start = in.mark();
    while (!in.is(";") && !in.atEnd()) {
      if (!in.take("+")) {
        in.skip();
      } else if (in.take("NONDEFAULTRULE")) {
        rule = wiring.rule();
      }
    }
    in.reset(start);
    return rule;
  }

  private void option(NetDraft net, boolean special, ImmutableMap<String, NetRule> rule, int plus) {
    int line = in.line();
    String keyword = in.keyword("an option of a net");
    int start = lead >= 0 ? lead : plus;
    lead = keyword.equals("SHAPE") || keyword.equals("MASK") ? start : -1;
    switch (keyword) {
      case "ROUTED", "FIXED", "COVER", "NOSHIELD", "SHIELD" -> {
        if (keyword.equals("SHIELD")) {
          in.name("the name of the shielded net");
        }
        fixed = keyword.equals("FIXED") || keyword.equals("COVER");
        if (in.is("+") || in.is(";")) {
          lead = plus;
        } else {
          wiring.paths(net, special, rule, fixed, plus);
        }
      }
      case "RECT", "POLYGON" -> {
        wiring.shape(net, keyword.equals("POLYGON"), fixed, railAhead, start);
        railAhead = false;
      }
      case "VIA" -> wiring.vias(net, fixed, start);
      case "SUBNET" -> subnet(net, rule);
      case "USE" -> {
        boolean power = in.is("POWER") || in.is("GROUND");
        net.power |= power;
        net.signal |= !power;
        in.name("a use");
      }
      case "WIDTH" ->
          net.ask(library.layer(in).name(), new NetRule(in.size("a width", 1), 0, 0, 0));
      case "SPACING" -> {
        net.ask(library.layer(in).name(), new NetRule(0, 0, in.size("a spacing", 1), 0));
        in.skipOption();
      }
      case "SHAPE" -> railAhead = DefWiring.isRail(in.name("a value"));
      case "MASK", "NONDEFAULTRULE", "SOURCE", "ORIGINAL", "PATTERN", "STYLE", "SHIELDNET" ->
          in.name("a value");
      case "VOLTAGE", "FIXEDBUMP", "ESTCAP", "WEIGHT", "PROPERTY", "VPIN", "XTALK", "FREQUENCY" ->
          in.skipOption();
      default -> throw in.unknown(line, keyword, "in net " + net.name);
    }
  }

  private void subnet(NetDraft net, ImmutableMap<String, NetRule> netRule) {
    in.name("the name of a subnet");
    connections(net);
    ImmutableMap<String, NetRule> rule = in.take("NONDEFAULTRULE") ? wiring.rule() : netRule;
    while (in.is("ROUTED") || in.is("FIXED") || in.is("COVER") || in.is("NOSHIELD")) {
      int start = in.previousEnd();
      fixed = in.is("FIXED") || in.is("COVER");
      in.skip();
      wiring.paths(net, false, rule, fixed, start);
    }
  }
}
