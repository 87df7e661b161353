package org.speckless.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A real HDFS, and a Spark master with two workers of one core, each a process, all on the loopback address. */
final class LoopbackCluster implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final Path HOME = Path.of("target").toAbsolutePath();

    final String master;
    private final Path folder;
    private final MiniDFSCluster hdfs;
    private final List<Process> processes = new ArrayList<>();

    LoopbackCluster(Path folder) throws IOException {
        this.folder = folder;
        Configuration configuration = new Configuration();
        configuration.set(
                MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
        hdfs = new MiniDFSCluster.Builder(configuration).build();
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
            port = free.getLocalPort();
        }
        master = "spark://" + HOST + ":" + port;
        start(
                "master",
                "-Dspark.master.rest.enabled=false",
                "org.apache.spark.deploy.master.Master",
                "--host",
                HOST,
                "--port",
                "" + port,
                "--webui-port",
                "0");
        for (String name : List.of("worker1", "worker2")) {
            start(
                    name,
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    HOST,
                    "--webui-port",
                    "0",
                    "--cores",
                    "1",
                    "--memory",
                    "1g",
                    "--work-dir",
                    folder.resolve(name).toString(),
                    master);
        }
    }

    FileSystem files() throws IOException {
        return hdfs.getFileSystem();
    }

    /** What spark-submit does once it has built its Java command. */
    Process submit(String log, String... words) throws IOException {
        List<String> line = new ArrayList<>(List.of(
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                master,
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.host=" + HOST,
                HOME.resolve("speckless-spark.jar").toString()));
        line.addAll(List.of(words));
        return start(log, line.toArray(String[]::new));
    }

    String log(String name) throws IOException {
        return Files.readString(folder.resolve(name + ".log"));
    }

    List<ProcessHandle> executors() {
        return processes.subList(1, 3).stream().flatMap(Process::children).toList();
    }

    private Process start(String name, String... words) throws IOException {
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "@java.options",
                "-cp",
                HOME.resolve("jars") + "/*"));
        line.addAll(List.of(words));
        ProcessBuilder builder = new ProcessBuilder(line)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        HOST,
                        "SPARK_LOCAL_DIRS",
                        folder.toString()));
        processes.add(builder.start());
        return processes.get(processes.size() - 1);
    }

    @Override
    public void close() {
        processes.stream().flatMap(Process::descendants).toList().forEach(ProcessHandle::destroyForcibly);
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        hdfs.shutdown();
    }
}
