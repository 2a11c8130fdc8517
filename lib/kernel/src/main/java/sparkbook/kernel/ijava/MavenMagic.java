package sparkbook.kernel.ijava;

import io.github.spencerpark.ijava.JavaKernel;
import io.github.spencerpark.ijava.magics.MavenResolver;
import java.io.File;
import java.io.IOException;
import java.text.ParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.ivy.Ivy;
import org.apache.ivy.core.module.descriptor.DefaultModuleDescriptor;
import org.apache.ivy.core.module.id.ModuleRevisionId;
import org.apache.ivy.core.report.ArtifactDownloadReport;
import org.apache.ivy.core.report.ResolveReport;
import org.apache.ivy.core.resolve.ResolveOptions;
import org.apache.ivy.plugins.resolver.ChainResolver;
import sparkbook.SparkbookException;

/** IJava's {@code %maven}, which by itself drops a JAR whose packaging is not called "jar". */
public final class MavenMagic extends MavenResolver {
  /** It knows the repositories that {@code %mavenRepo} has added. */
  private final MavenResolver ijavas;

  private MavenMagic(JavaKernel kernel) {
    super(kernel::addToClasspath);
    ijavas = kernel.getMavenResolver();
  }

  public static void register(JavaKernel kernel) {
    var magic = new MavenMagic(kernel);
    for (String name : List.of("maven", "addMavenDependency", "addMavenDependencies")) {
      kernel.getMagics().registerLineMagic(name, magic::run);
    }
  }

  private Void run(List<String> words) {
    addMavenDependencies(words);
    return null;
  }

  @Override
  public List<File> resolveMavenDependency(String name, Set<String> repositories, int verbosity)
      throws IOException, ParseException {
    var chain = (ChainResolver) call("searchAllReposResolver", repositories);
    var ivy = (Ivy) call("createDefaultIvyInstance", verbosity);
    chain.setCheckmodified(true);
    ivy.getSettings().addResolver(chain);
    ivy.getSettings().setDefaultResolver(chain.getName());
    var id = (ModuleRevisionId) call("parseCanonicalArtifactName", name);
    String[] scopes = {"master", "runtime"};
    ResolveReport report =
        ivy.resolve(
            DefaultModuleDescriptor.newCallerInstance(id, scopes, true, repositories != null),
            new ResolveOptions());
    if (report.hasError()) {
      throw new SparkbookException(
          "%%maven cannot fetch %s: %s".formatted(name, report.getAllProblemMessages()));
    }
    return Arrays.stream(report.getAllArtifactsReports())
        .filter(artifact -> artifact.getExt().equals("jar"))
        .map(ArtifactDownloadReport::getLocalFile)
        .toList();
  }

  private Object call(String privateMethod, Object argument) {
    try {
      return MethodUtils.invokeMethod(ijavas, true, privateMethod, new Object[] {argument});
    } catch (ReflectiveOperationException e) {
      return ExceptionUtils.rethrow(e.getCause() == null ? e : e.getCause());
    }
  }
}
