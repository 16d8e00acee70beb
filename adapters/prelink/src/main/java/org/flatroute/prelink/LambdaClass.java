package org.flatroute.prelink;

import java.lang.invoke.LambdaMetafactory;
import java.util.Arrays;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** The class that {@link LambdaMetafactory} would make for one lambda or method reference. */
final class LambdaClass {
  /** Its static method that takes the captured values and gives an instance. */
  static final String FACTORY = "of";

  private static final String ONLY = "ONLY";
  private static final Type OBJECT = Type.getType(Object.class);

  private final Type self;
  private final Method site;
  private final Type[] captured;

  /** The interface's method, as it is declared and as this lambda uses it. */
  private final Method erased;

  private final Type used;
  private final Handle body;
  private final boolean serialisable;

  /** Takes the name and type of the dynamic call, and the constants for its bootstrap method. */
  LambdaClass(String name, Method site, Object[] constants) {
    self = Type.getObjectType(name);
    this.site = site;
    captured = site.getArgumentTypes();
    erased = new Method(site.getName(), ((Type) constants[0]).getDescriptor());
    body = (Handle) constants[1];
    used = (Type) constants[2];
    serialisable =
        constants.length > 3 && ((Integer) constants[3] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
  }

  /** Whether the call makes a lambda, with no marker interface and no further bridge method. */
  static boolean suits(Handle bootstrap, Object[] constants) {
    return bootstrap.getOwner().equals(Type.getInternalName(LambdaMetafactory.class))
        && Arrays.stream(constants).skip(4).allMatch(count -> count.equals(0));
  }

  /**
   * That of a static method which takes the captured values, and then the interface's arguments.
   */
  String bridgeDescriptor() {
    return Type.getMethodDescriptor(
        erased.getReturnType(), joined(captured, erased.getArgumentTypes()));
  }

  /** Writes that method, which converts the arguments, calls the body and converts its result. */
  void writeBridge(GeneratorAdapter code) {
    Type owner = Type.getObjectType(body.getOwner());
    boolean creates = body.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    Type[] wanted = Type.getArgumentTypes(body.getDesc());
    if (creates) {
      code.newInstance(owner);
      code.dup();
    } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted = joined(new Type[] {owner}, wanted);
    }
    Type[] given = code.getArgumentTypes();
    Type[] known = joined(captured, used.getArgumentTypes());
    for (int i = 0; i < given.length; i++) {
      code.loadArg(i);
      Conversions.convert(code, given[i], known[i]);
      Conversions.convert(code, known[i], wanted[i]);
    }
    call(code, body);
    if (erased.getReturnType().getSort() != Type.VOID) {
      Conversions.convert(
          code, creates ? owner : Type.getReturnType(body.getDesc()), erased.getReturnType());
    }
    code.returnValue();
    code.endMethod();
  }

  private static void call(GeneratorAdapter code, Handle method) {
    int opcode =
        switch (method.getTag()) {
          case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
          case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
          case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
          default -> Opcodes.INVOKESPECIAL;
        };
    code.visitMethodInsn(
        opcode, method.getOwner(), method.getName(), method.getDesc(), method.isInterface());
  }

  private static Type[] joined(Type[] first, Type[] then) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(then)).toArray(Type[]::new);
  }

  /** The class, whose method calls the bridge. */
  byte[] toBytes(Handle bridge) {
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces =
        Stream.of(site.getReturnType().getInternalName(), "java/io/Serializable")
            .limit(serialisable ? 2 : 1)
            .toArray(String[]::new);
    out.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        OBJECT.getInternalName(),
        interfaces);
    writeFactory(out, writeConstructor(out));
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, erased, null, null, out);
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, "captured" + i, captured[i]);
    }
    code.loadArgs();
    call(code, bridge);
    code.returnValue();
    code.endMethod();
    return out.toByteArray();
  }

  private Method writeConstructor(ClassWriter out) {
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PRIVATE, constructor, null, null, out);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      out.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
          "captured" + i,
          captured[i].getDescriptor(),
          null,
          null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, "captured" + i, captured[i]);
    }
    code.returnValue();
    code.endMethod();
    return constructor;
  }

  /** A lambda that captures nothing has one instance, as it has in the JVM. */
  private void writeFactory(ClassWriter out, Method constructor) {
    GeneratorAdapter code =
        new GeneratorAdapter(
            Opcodes.ACC_STATIC, new Method(FACTORY, site.getDescriptor()), null, null, out);
    if (captured.length > 0) {
      create(code, constructor);
    } else {
      code.getStatic(self, ONLY, self);
      out.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
          ONLY,
          self.getDescriptor(),
          null,
          null);
      GeneratorAdapter first =
          new GeneratorAdapter(Opcodes.ACC_STATIC, new Method("<clinit>", "()V"), null, null, out);
      create(first, constructor);
      first.putStatic(self, ONLY, self);
      first.returnValue();
      first.endMethod();
    }
    code.returnValue();
    code.endMethod();
  }

  private void create(GeneratorAdapter code, Method constructor) {
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
  }
}
