package sparkbook.kernel.stages;

import java.util.function.Predicate;
import org.apache.spark.ml.util.MLReader;
import org.apache.xbean.asm9.ClassWriter;
import org.apache.xbean.asm9.Opcodes;
import org.apache.xbean.asm9.Type;
import org.apache.xbean.asm9.commons.GeneratorAdapter;
import org.apache.xbean.asm9.commons.Method;

/**
 * The context loader of a cell's threads. When Spark's reader asks for a stage's class under a name
 * that is not its present one, it gets a stand-in whose {@code read()} leads to the present class.
 * The JVM remembers a loader's answers, so a stage's new definition needs a new loader.
 */
public final class StageLoader extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  public StageLoader(ClassLoader cells) {
    super(cells);
  }

  /** What a stand-in's {@code read()} returns. */
  public static MLReader<?> readerFor(Class<?> standIn) {
    return StageReader.of(CellClasses.present(standIn.getName()));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (CellClasses.declaredName(name).isEmpty()
        || !isLoadingStage()
        || CellClasses.present(name).getName().equals(name)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      return known == null ? defineStandIn(name) : known;
    }
  }

  private static boolean isLoadingStage() {
    Predicate<StackWalker.StackFrame> isReader =
        frame -> frame.getClassName().startsWith("org.apache.spark.ml.util.DefaultParamsReader");
    return StackWalker.getInstance().walk(frames -> frames.limit(30).anyMatch(isReader));
  }

  private Class<?> defineStandIn(String name) {
    String internalName = name.replace('.', '/');
    Type reader = Type.getType(MLReader.class);
    var writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, internalName, null, "java/lang/Object", null);
    var read = new Method("read", Type.getMethodDescriptor(reader));
    var readerFor =
        new Method("readerFor", Type.getMethodDescriptor(reader, Type.getType(Class.class)));
    var body =
        new GeneratorAdapter(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, read, null, null, writer);
    body.push(Type.getObjectType(internalName));
    body.invokeStatic(Type.getType(StageLoader.class), readerFor);
    body.returnValue();
    body.endMethod();
    byte[] code = writer.toByteArray();
    return defineClass(name, code, 0, code.length);
  }
}
