package org.flatroute.prelink;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Replaces the dynamic calls of one class with calls of methods that it adds. */
final class CallSites extends ClassVisitor {
  /** The classes made for its lambdas, by internal name. */
  final Map<String, byte[]> lambdas = new LinkedHashMap<>();

  int replaced;

  private String host = "";
  private boolean isInterface;

  CallSites(ClassVisitor next) {
    super(Opcodes.ASM9, next);
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    host = name;
    isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    // It repeats each serialisable lambda, and a plain class is deserialised without it.
    if (name.equals("$deserializeLambda$")) {
      return null;
    }
    return new MethodVisitor(
        api, super.visitMethod(access, name, descriptor, signature, exceptions)) {
      @Override
      public void visitInvokeDynamicInsn(
          String called, String type, Handle bootstrap, Object... constants) {
        Method site = new Method(called, type);
        Method added = new Method("prelinked$" + replaced, type);
        if (LambdaClass.suits(bootstrap, constants)) {
          String lambda = addLambda(site, constants);
          super.visitMethodInsn(Opcodes.INVOKESTATIC, lambda, LambdaClass.FACTORY, type, false);
        } else if (RecordMethods.suits(bootstrap, called)) {
          RecordMethods.write(add(added), called, constants);
          super.visitMethodInsn(Opcodes.INVOKESTATIC, host, added.getName(), type, false);
        } else {
          super.visitInvokeDynamicInsn(called, type, bootstrap, constants);
        }
      }
    };
  }

  /** The lambda's body may be private, so its class calls it through a method added here. */
  private String addLambda(Method site, Object[] constants) {
    String name = host + "$$Prelinked" + replaced;
    LambdaClass lambda = new LambdaClass(name, site, constants);
    Method bridge = new Method("prelinked$" + replaced, lambda.bridgeDescriptor());
    lambda.writeBridge(add(bridge));
    lambdas.put(
        name,
        lambda.toBytes(
            new Handle(
                Opcodes.H_INVOKESTATIC,
                host,
                bridge.getName(),
                bridge.getDescriptor(),
                isInterface)));
    return name;
  }

  private GeneratorAdapter add(Method method) {
    replaced++;
    int access =
        Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC | (isInterface ? Opcodes.ACC_PUBLIC : 0);
    return new GeneratorAdapter(access, method, null, null, cv);
  }
}
