package sparkbook.kernel.stages;

import org.apache.xbean.asm9.MethodVisitor;
import org.apache.xbean.asm9.Opcodes;
import org.apache.xbean.asm9.Type;

/** Gives a cell's code a {@link StageReader} where it names Spark's DefaultParamsReader. */
public final class ReaderRewriter extends MethodVisitor {
  // By name, since loading these classes would slow the first cell.
  private static final String SPARKS = "org/apache/spark/ml/util/DefaultParamsReader";
  private static final String OURS = "sparkbook/kernel/stages/StageReader";

  /** A constructor's call that follows no {@code new} is a subclass's {@code super()}. */
  private boolean afterNew;

  public ReaderRewriter(MethodVisitor next) {
    super(Opcodes.ASM9, next);
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    boolean isReader = opcode == Opcodes.NEW && type.equals(SPARKS);
    afterNew |= isReader;
    super.visitTypeInsn(opcode, isReader ? OURS : type);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String type, boolean onInterface) {
    boolean makes = afterNew && name.equals("<init>");
    boolean readsMetadata = name.equals("loadMetadata") && Type.getArgumentTypes(type).length == 3;
    boolean ours = owner.equals(SPARKS) && (makes || readsMetadata);
    super.visitMethodInsn(opcode, ours ? OURS : owner, name, type, onInterface);
  }
}
