package org.flatroute.cli.internal.job;

import org.flatroute.Layout;
import org.flatroute.LayoutBuilder;
import org.flatroute.Point;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Routes a tiny chip on another core while a real one is read. The router's classes are then loaded
 * and linked when their turn comes.
 */
public final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

  private WarmUp() {}

  /** Does nothing on a single core, or where it would mix its lines into the debug log. */
  public static void start(Session session) {
    if (Runtime.getRuntime().availableProcessors() > 1 && !LOG.isDebugEnabled()) {
      Thread thread = new Thread(() -> route(session), "warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void route(Session session) {
    Layout chip =
        new LayoutBuilder("tiny", "top", 1000)
            .die(new Point(0, 0), new Point(100, 100))
            .rules(2, 2, 1)
            .obstacle("block", new Point(45, 20), new Point(55, 80))
            .bump("b", new Point(10, 40), new Point(20, 50))
            .pin("p", new Point(80, 50), new Point(90, 60))
            .supply("n", "b", "p")
            .build();
    session.router().route(chip);
  }
}
