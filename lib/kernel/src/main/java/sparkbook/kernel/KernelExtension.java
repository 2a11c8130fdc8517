package sparkbook.kernel;

import java.util.List;
import java.util.Map;
import sparkbook.kernel.render.Renderers;

/** What a JAR on the class path adds to the kernel, which finds it through ServiceLoader. */
public interface KernelExtension {
  /** Java's import statements, for every cell. */
  String imports();

  void addRenderers(Renderers renderers);

  /** Further rows for {@code %%info}. */
  Map<String, String> facts();

  /** Local files and folders that a cluster's executors may read. It is asked for each request. */
  List<String> readableLocations();

  /** Those that they may change too. */
  List<String> writableLocations();
}
