package org.flatroute.prelink;

import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** The casts, boxing and widening that a lambda's call may need. */
final class Conversions {
  private static final List<Type> PRIMITIVES =
      List.of(
          Type.BOOLEAN_TYPE,
          Type.CHAR_TYPE,
          Type.BYTE_TYPE,
          Type.SHORT_TYPE,
          Type.INT_TYPE,
          Type.LONG_TYPE,
          Type.FLOAT_TYPE,
          Type.DOUBLE_TYPE);
  private static final List<Type> WRAPPERS =
      Stream.of(
              Boolean.class,
              Character.class,
              Byte.class,
              Short.class,
              Integer.class,
              Long.class,
              Float.class,
              Double.class)
          .map(Type::getType)
          .toList();

  private Conversions() {}

  static Type wrapper(Type primitive) {
    return WRAPPERS.get(PRIMITIVES.indexOf(primitive));
  }

  /** Writes the code that converts the value on top of the stack. */
  static void convert(GeneratorAdapter code, Type from, Type to) {
    if (PRIMITIVES.contains(from) && PRIMITIVES.contains(to)) {
      code.cast(from, to);
    } else if (PRIMITIVES.contains(from)) {
      Type boxed = WRAPPERS.contains(to) ? PRIMITIVES.get(WRAPPERS.indexOf(to)) : from;
      code.cast(from, boxed);
      code.valueOf(boxed);
    } else if (PRIMITIVES.contains(to)) {
      Type held = WRAPPERS.contains(from) ? PRIMITIVES.get(WRAPPERS.indexOf(from)) : to;
      code.unbox(held);
      code.cast(held, to);
    } else if (!from.equals(to)) {
      code.checkCast(to);
    }
  }
}
