package sparkbook.kernel.calls;

import java.util.Arrays;
import java.util.Set;
import org.apache.xbean.asm9.Handle;
import org.apache.xbean.asm9.MethodVisitor;
import org.apache.xbean.asm9.Opcodes;
import org.apache.xbean.asm9.Type;

/**
 * Sends a cell's calls through {@link Guards}. No change alters the stack, so frames stay valid.
 */
public final class CallRewriter extends MethodVisitor {
  private static final String GUARDS = Type.getInternalName(Guards.class);
  private static final String SESSION = "org/apache/spark/sql/SparkSession";
  private static final String CONTEXT = "org/apache/spark/api/java/JavaSparkContext";

  private static final Set<String> EXITS =
      Set.of("java/lang/System.exit", "java/lang/Runtime.exit", "java/lang/Runtime.halt");

  private static final Set<String> PRESETS =
      Set.of("spark L" + SESSION + ";", "sc L" + CONTEXT + ";");

  private static final Set<String> CONTEXTS =
      Set.of(
          CONTEXT,
          "org/apache/spark/SparkContext",
          "org/apache/spark/streaming/StreamingContext",
          "org/apache/spark/streaming/api/java/JavaStreamingContext");

  /** Each takes the bean's class last. */
  private static final Set<String> BEAN_READERS = Set.of("bean", "createDataFrame");

  public CallRewriter(MethodVisitor next) {
    super(Opcodes.ASM9, next);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String type) {
    super.visitFieldInsn(opcode, owner, name, type);
    boolean isTopLevel = owner.matches("REPL/\\$JShell\\$\\w+");
    if (opcode == Opcodes.GETSTATIC && isTopLevel && PRESETS.contains(name + " " + type)) {
      guard("running", "(" + type + ")" + type);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean onInterface) {
    if (EXITS.contains(owner + "." + name)) {
      guard("exit", exitDescriptor(owner));
      return;
    }
    if (name.equals("<init>") && CONTEXTS.contains(owner) && !descriptor.contains("Context;")) {
      guard("beforeNewContext", "()V");
    } else if (owner.equals(SESSION) && name.equals("active")) {
      guard("beforeActive", "()V");
    } else if (owner.startsWith("org/apache/spark/sql/")
        && BEAN_READERS.contains(name)
        && descriptor.contains("Ljava/lang/Class;)")) {
      guard("bean", "(Ljava/lang/Class;)Ljava/lang/Class;");
    }
    super.visitMethodInsn(opcode, owner, name, descriptor, onInterface);
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    Object[] guarded = Arrays.stream(arguments).map(CallRewriter::withoutExit).toArray();
    super.visitInvokeDynamicInsn(name, descriptor, bootstrap, guarded);
  }

  /** For {@code System::exit}. */
  private static Object withoutExit(Object argument) {
    return argument instanceof Handle to && EXITS.contains(to.getOwner() + "." + to.getName())
        ? new Handle(Opcodes.H_INVOKESTATIC, GUARDS, "exit", exitDescriptor(to.getOwner()), false)
        : argument;
  }

  private static String exitDescriptor(String owner) {
    return owner.endsWith("Runtime") ? "(Ljava/lang/Runtime;I)V" : "(I)V";
  }

  private void guard(String name, String descriptor) {
    super.visitMethodInsn(Opcodes.INVOKESTATIC, GUARDS, name, descriptor, false);
  }
}
