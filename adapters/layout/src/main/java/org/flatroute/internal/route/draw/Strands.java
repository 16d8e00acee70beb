package org.flatroute.internal.route.draw;

import org.flatroute.engine.Sketch;
import org.flatroute.engine.Triangulation;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.search.Channels;

/** The courses of a sketch by the sides that they cross. A strand is one course at one side. */
final class Strands {
  final int[][] courses;
  final int[] netOf;
  final WireRule[] rules;

  /** By side: where its strands start in the arrays that follow. */
  final int[] firstStrand;

  /** By strand of a side: its course, and twice the triangle of that, plus 1 if it leaves there. */
  final int[] courseOf;

  final int[] stepOf;

  private final Triangulation room;

  Strands(Channels channels, Sketch sketch) {
    room = channels.problem.room();
    int count = sketch.courses().size();
    courses = new int[count][];
    netOf = sketch.courses().collectInt(Sketch.Course::net).toArray();
    rules = new WireRule[count];
    firstStrand = new int[room.sides() + 1];
    for (int course = 0; course < count; course++) {
      int[] sides = sketch.courses().get(course).sides().toArray();
      courses[course] = sides;
      rules[course] = channels.gate(sides[0]).port().rule();
      for (int side : sides) {
        firstStrand[side + 1]++;
        if (room.twin(side) >= 0) {
          firstStrand[room.twin(side) + 1]++;
        }
      }
    }
    for (int side = 0; side < room.sides(); side++) {
      firstStrand[side + 1] += firstStrand[side];
    }
    courseOf = new int[firstStrand[room.sides()]];
    stepOf = new int[courseOf.length];
    sketch.courses().forEachWithIndex(this::enter);
  }

  private void enter(Sketch.Course course, int index) {
    int[] sides = courses[index];
    for (int i = 0; i < sides.length; i++) {
      int strand = firstStrand[sides[i]] + course.places().get(i);
      courseOf[strand] = index;
      stepOf[strand] = i == sides.length - 1 ? 2 * i - 1 : 2 * i;
      int twin = room.twin(sides[i]);
      if (twin >= 0) {
        strand = firstStrand[twin + 1] - 1 - course.places().get(i);
        courseOf[strand] = index;
        stepOf[strand] = 2 * i - 1;
      }
    }
  }
}
