package sparkbook.tables;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.xbean.asm9.ClassWriter;
import org.apache.xbean.asm9.Opcodes;
import org.apache.xbean.asm9.Type;
import org.apache.xbean.asm9.commons.GeneratorAdapter;

/**
 * Implements a Scala trait by handing each call to a handler. A class in Java would fit one Scala
 * and one Spark, and the JDK's proxy would wrap the checked exceptions that Spark must catch.
 */
abstract class Forwarder {
  private static final AtomicInteger MADE = new AtomicInteger();
  private static final Type BASE = Type.getType(Forwarder.class);

  private Method[] methods;
  private InvocationHandler handler;

  static <T> T of(Class<T> trait, InvocationHandler handler) {
    Method[] methods =
        Arrays.stream(trait.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .toArray(Method[]::new);
    try {
      Class<?> type = MethodHandles.lookup().defineClass(subclass(trait, methods));
      var made = (Forwarder) type.getConstructor().newInstance();
      made.methods = methods;
      made.handler = handler;
      return trait.cast(made);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot implement " + trait.getName(), e);
    }
  }

  /** What each generated method calls. */
  final Object forward(int method, Object[] arguments) throws Throwable {
    return handler.invoke(this, methods[method], arguments);
  }

  private static byte[] subclass(Class<?> trait, Method[] methods) {
    var writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String name = BASE.getInternalName() + "$" + MADE.incrementAndGet();
    String[] traits = {Type.getInternalName(trait)};
    writer.visit(Opcodes.V11, Opcodes.ACC_PUBLIC, name, null, BASE.getInternalName(), traits);
    GeneratorAdapter code = start(writer, "<init>", "()V");
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, BASE.getInternalName(), "<init>", "()V", false);
    finish(code);
    for (int i = 0; i < methods.length; i++) {
      code = start(writer, methods[i].getName(), Type.getMethodDescriptor(methods[i]));
      code.push(i);
      code.loadArgArray();
      String forward = "(I[Ljava/lang/Object;)Ljava/lang/Object;";
      code.visitMethodInsn(
          Opcodes.INVOKEVIRTUAL, BASE.getInternalName(), "forward", forward, false);
      code.unbox(Type.getReturnType(methods[i]));
      finish(code);
    }
    return writer.toByteArray();
  }

  private static GeneratorAdapter start(ClassWriter writer, String name, String descriptor) {
    var method = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
    var code = new GeneratorAdapter(method, Opcodes.ACC_PUBLIC, name, descriptor);
    code.loadThis();
    return code;
  }

  private static void finish(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }
}
