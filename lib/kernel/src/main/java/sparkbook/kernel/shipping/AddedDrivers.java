package sparkbook.kernel.shipping;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.logging.Logger;
import org.apache.commons.lang3.function.Failable;

/**
 * Stands for the JDBC drivers in added JARs. DriverManager offers Spark only the drivers of Spark's
 * own class path, and this one is there. Spark makes it by name on executors too.
 */
public final class AddedDrivers implements Driver {
  /** Call once a JAR has been added. */
  public static synchronized void register(ClassLoader added) {
    if (added.getResource("META-INF/services/java.sql.Driver") == null
        || DriverManager.drivers().anyMatch(AddedDrivers.class::isInstance)) {
      return;
    }
    Failable.run(() -> DriverManager.registerDriver(new AddedDrivers()));
  }

  private static Optional<Driver> driverFor(String url) throws SQLException {
    for (Driver driver : ServiceLoader.load(Driver.class)) {
      if (driver.acceptsURL(url)) {
        return Optional.of(driver);
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean acceptsURL(String url) throws SQLException {
    return driverFor(url).isPresent();
  }

  @Override
  public Connection connect(String url, Properties info) throws SQLException {
    Optional<Driver> driver = driverFor(url);
    return driver.isEmpty() ? null : driver.get().connect(url, info);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) throws SQLException {
    return driverFor(url).orElseThrow().getPropertyInfo(url, info);
  }

  @Override
  public int getMajorVersion() {
    return 1;
  }

  @Override
  public int getMinorVersion() {
    return 0;
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException();
  }
}
