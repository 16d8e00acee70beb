package org.flatroute.internal.route.angle;

/** A symmetric, positive definite matrix with two diagonals on each side of the main one. */
final class BandMatrix {
  /** Row i has its entries for columns i, i + 1 and i + 2; two more rows are padding. */
  private final double[] entries;

  private final double[] factors;
  private final int size;

  BandMatrix(int size) {
    this.size = size;
    entries = new double[3 * size + 6];
    factors = new double[entries.length];
  }

  /** Adds a spring that is lengthened by so much for each unit of three unknowns in a row. */
  void addSpring(int first, double stiffness, double a, double b, double c) {
    entries[3 * first] += stiffness * a * a;
    entries[3 * first + 1] += stiffness * a * b;
    entries[3 * first + 2] += stiffness * a * c;
    entries[3 * first + 3] += stiffness * b * b;
    entries[3 * first + 4] += stiffness * b * c;
    entries[3 * first + 6] += stiffness * c * c;
  }

  /** Prepares to solve, by Cholesky's method without roots. */
  void factor() {
    System.arraycopy(entries, 0, factors, 0, entries.length);
    for (int at = 0; at < 3 * size; at += 3) {
      double first = factors[at + 1] / factors[at];
      double second = factors[at + 2] / factors[at];
      factors[at + 3] -= first * factors[at + 1];
      factors[at + 4] -= first * factors[at + 2];
      factors[at + 6] -= second * factors[at + 2];
      factors[at] = 1 / factors[at];
      factors[at + 1] = first;
      factors[at + 2] = second;
    }
  }

  /** Turns forces into displacements. The array has two more places, which must hold 0. */
  void solve(double[] values) {
    for (int i = 0; i < size; i++) {
      values[i + 1] -= factors[3 * i + 1] * values[i];
      values[i + 2] -= factors[3 * i + 2] * values[i];
    }
    for (int i = size - 1; i >= 0; i--) {
      values[i] =
          values[i] * factors[3 * i]
              - factors[3 * i + 1] * values[i + 1]
              - factors[3 * i + 2] * values[i + 2];
    }
  }
}
