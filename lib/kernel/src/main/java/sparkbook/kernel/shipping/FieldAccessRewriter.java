package sparkbook.kernel.shipping;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.apache.xbean.asm9.Handle;
import org.apache.xbean.asm9.MethodVisitor;
import org.apache.xbean.asm9.Opcodes;
import org.apache.xbean.asm9.Type;

/**
 * Turns each access to a static field of a cell's class into a call site that {@link FieldAccess}
 * links. The stack effect is the same, so a method's frames stay valid.
 */
final class FieldAccessRewriter extends MethodVisitor {
  private static final Handle LINK =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(FieldAccess.class),
          "link",
          MethodType.methodType(
                  CallSite.class,
                  MethodHandles.Lookup.class,
                  String.class,
                  MethodType.class,
                  MethodHandle.class)
              .toMethodDescriptorString(),
          false);

  private final String className;
  private final String method;

  FieldAccessRewriter(MethodVisitor next, String className, String method) {
    super(Opcodes.ASM9, next);
    this.className = className;
    this.method = method;
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String type) {
    boolean initialising = method.equals("<clinit>") && owner.equals(className);
    boolean ours = owner.startsWith("REPL/") && !initialising;
    if (ours && opcode == Opcodes.GETSTATIC) {
      var getter = new Handle(Opcodes.H_GETSTATIC, owner, name, type, false);
      super.visitInvokeDynamicInsn("get", "()" + type, LINK, getter);
    } else if (ours && opcode == Opcodes.PUTSTATIC) {
      var setter = new Handle(Opcodes.H_PUTSTATIC, owner, name, type, false);
      super.visitInvokeDynamicInsn("set", "(" + type + ")V", LINK, setter);
    } else {
      super.visitFieldInsn(opcode, owner, name, type);
    }
  }
}
