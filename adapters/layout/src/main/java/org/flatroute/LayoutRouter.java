package org.flatroute;

import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;

/**
 * Routes layouts for {@link Router}. A host may bind its own, or one that wraps the standard one.
 */
public interface LayoutRouter {
  /** Routes a design or proves that it cannot be routed. */
  Report route(Layout layout, SolveOptions options);

  /**
   * The same, keeping what it can of an earlier report. Unless this is overridden, it keeps
   * nothing.
   */
  default Report route(Layout layout, Report previous, SolveOptions options) {
    return route(layout, options);
  }

  /** The built-in router, which searches with this service. */
  static LayoutRouter standard(RoutingService service) {
    return new LayoutRouter() {
      @Override
      public Report route(Layout layout, SolveOptions options) {
        return layout.route(service, options);
      }

      @Override
      public Report route(Layout layout, Report previous, SolveOptions options) {
        return layout.route(service, options, previous);
      }
    };
  }
}
