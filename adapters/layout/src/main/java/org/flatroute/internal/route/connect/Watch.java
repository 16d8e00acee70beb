package org.flatroute.internal.route.connect;

import java.util.function.BooleanSupplier;

/**
 * Ends work that is of no use unless it is finished, such as a triangulation. It looks at the clock
 * so seldom that the work on a small design is always finished. Only the thread that made it
 * counts.
 */
public final class Watch {
  private static final int TICKS = 4096;

  /** The run is over. Whoever began the work catches this. */
  public static final class Late extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Late() {
      super(null, null, false, false);
    }
  }

  private final BooleanSupplier over;
  private final Thread owner = Thread.currentThread();
  private int ticks;

  public Watch(BooleanSupplier over) {
    this.over = over;
  }

  /** Counts some microseconds of work, and throws {@link Late} if the run is over. */
  public void tick() {
    tick(1);
  }

  /** The same for so many such pieces of work. */
  public void tick(int pieces) {
    if (Thread.currentThread() != owner) {
      return;
    }
    ticks += pieces;
    if (ticks >= TICKS) {
      ticks = 0;
      if (over.getAsBoolean()) {
        throw new Late();
      }
    }
  }
}
