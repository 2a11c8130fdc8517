import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** HDFS and YARN on loopback until standard input closes. Writes conf/core-site.xml when ready. */
final class MiniCluster {
  private MiniCluster() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of("").toAbsolutePath();
    var conf = new YarnConfiguration();
    conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    conf.set(YarnConfiguration.RM_BIND_HOST, "127.0.0.1");
    conf.set(YarnConfiguration.NM_BIND_HOST, "127.0.0.1");
    conf.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 6144);
    conf.setFloat(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.set("yarn.scheduler.capacity.root.default.capacity", "100");
    try (var hdfs = new MiniDFSCluster.Builder(conf).numDataNodes(1).build();
        var yarn = new MiniYARNCluster("sparkbook", 1, 1, 1)) {
      yarn.init(conf);
      yarn.start();
      yarn.waitForNodeManagersToConnect(60_000);

      var client = new Configuration(false);
      client.set("fs.defaultFS", hdfs.getURI().toString());
      client.set("dfs.replication", "1");
      for (String address :
          new String[] {
            YarnConfiguration.RM_ADDRESS,
            YarnConfiguration.RM_SCHEDULER_ADDRESS,
            YarnConfiguration.RM_WEBAPP_ADDRESS
          }) {
        client.set(address, yarn.getConfig().get(address));
      }
      Path draft = Files.createDirectories(folder.resolve("conf")).resolve("draft");
      try (Writer out = Files.newBufferedWriter(draft)) {
        client.writeXml(out);
      }
      Files.copy(draft, draft.resolveSibling("yarn-site.xml"));
      Files.move(draft, draft.resolveSibling("core-site.xml"));
      System.in.readAllBytes();
    }
    System.exit(0);
  }
}
