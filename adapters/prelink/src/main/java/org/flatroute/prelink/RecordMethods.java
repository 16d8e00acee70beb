package org.flatroute.prelink;

import java.lang.runtime.ObjectMethods;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * A record's {@code equals} and {@code hashCode}, with the results that {@link ObjectMethods}
 * gives.
 */
final class RecordMethods {
  private static final int MULTIPLIER = 31;
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type OBJECTS = Type.getType(Objects.class);

  private RecordMethods() {}

  /** Whether the dynamic call is one of the two. */
  static boolean suits(Handle bootstrap, String name) {
    return bootstrap.getOwner().equals(Type.getInternalName(ObjectMethods.class))
        && !name.equals("toString");
  }

  /** Writes it as a static method, given the constants for the bootstrap method. */
  static void write(GeneratorAdapter code, String name, Object[] constants) {
    Type record = (Type) constants[0];
    List<Handle> fields = Arrays.stream(constants).skip(2).map(Handle.class::cast).toList();
    if (name.equals("equals")) {
      writeEquals(code, record, fields);
    } else {
      writeHash(code, record, fields);
    }
    code.returnValue();
    code.endMethod();
  }

  private static void writeEquals(GeneratorAdapter code, Type record, List<Handle> fields) {
    Label differ = code.newLabel();
    Label same = code.newLabel();
    code.loadArgs();
    code.ifCmp(OBJECT, GeneratorAdapter.EQ, same);
    code.loadArg(1);
    code.instanceOf(record);
    code.ifZCmp(GeneratorAdapter.EQ, differ);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      code.loadArg(0);
      code.getField(record, field.getName(), type);
      code.loadArg(1);
      code.checkCast(record);
      code.getField(record, field.getName(), type);
      if (type.getSort() >= Type.ARRAY) {
        code.invokeStatic(
            OBJECTS, new Method("equals", Type.BOOLEAN_TYPE, new Type[] {OBJECT, OBJECT}));
        code.ifZCmp(GeneratorAdapter.EQ, differ);
      } else {
        code.invokeStatic(
            Conversions.wrapper(type),
            new Method("compare", Type.INT_TYPE, new Type[] {type, type}));
        code.ifZCmp(GeneratorAdapter.NE, differ);
      }
    }
    answer(code, same, true);
    code.returnValue();
    answer(code, differ, false);
  }

  private static void answer(GeneratorAdapter code, Label at, boolean value) {
    code.mark(at);
    code.visitFrame(
        Opcodes.F_NEW,
        2,
        new Object[] {code.getArgumentTypes()[0].getInternalName(), OBJECT.getInternalName()},
        0,
        new Object[0]);
    code.push(value);
  }

  private static void writeHash(GeneratorAdapter code, Type record, List<Handle> fields) {
    code.push(0);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      boolean primitive = type.getSort() < Type.ARRAY;
      code.push(MULTIPLIER);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadArg(0);
      code.getField(record, field.getName(), type);
      code.invokeStatic(
          primitive ? Conversions.wrapper(type) : OBJECTS,
          new Method("hashCode", Type.INT_TYPE, new Type[] {primitive ? type : OBJECT}));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }
}
