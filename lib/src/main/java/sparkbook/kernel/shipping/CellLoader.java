package sparkbook.kernel.shipping;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import jdk.jshell.execution.LoaderDelegate;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;
import jdk.jshell.spi.ExecutionControl.InternalException;
import org.apache.commons.io.FileUtils;

/** Loads the cells' classes from a folder, which Spark also serves to executors. */
public final class CellLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  /** The class that JShell wraps around a snippet, as opposed to one that the snippet declares. */
  private static final Pattern WRAPPER = Pattern.compile("REPL\\.\\$JShell\\$\\w+");

  private final ValueKeeper values = new ValueKeeper();
  private final Path folder;

  public CellLoader(ClassLoader parent) throws IOException {
    super(new URL[0], parent);
    folder = Files.createTempDirectory("sparkbook-cells");
    addURL(folder.toUri().toURL());
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
  }

  /** The variables that, since the last call, lost their value because their type was redefined. */
  public List<String> takeLostVariables() {
    return values.takeLost();
  }

  Path folder() {
    return folder;
  }

  /** This loader as JShell wants it. JShell names a class anew whenever its code changes. */
  public LoaderDelegate asDelegate() {
    return new LoaderDelegate() {
      @Override
      public void load(ClassBytecodes[] classes) {
        try {
          for (ClassBytecodes compiled : classes) {
            Path file = folder.resolve(compiled.name().replace('.', '/') + ".class");
            Files.createDirectories(file.getParent());
            Files.write(file, FieldAccessRewriter.rewrite(compiled.bytecodes()));
          }
          for (ClassBytecodes compiled : classes) {
            if (WRAPPER.matcher(compiled.name()).matches()) {
              values.adopt(loadClass(compiled.name()));
            }
          }
        } catch (IOException | ReflectiveOperationException e) {
          throw new IllegalStateException("Cannot load the cell's classes from " + folder, e);
        }
      }

      @Override
      public void classesRedefined(ClassBytecodes[] classes) {
        // IJava's execution control never redefines a class in place.
      }

      @Override
      public void addToClasspath(String entries) throws InternalException {
        try {
          for (String entry : entries.split(File.pathSeparator, -1)) {
            addURL(new File(entry).toURI().toURL());
          }
        } catch (MalformedURLException e) {
          throw new InternalException(e.toString());
        }
      }

      @Override
      public Class<?> findClass(String name) throws ClassNotFoundException {
        return loadClass(name);
      }
    };
  }
}
