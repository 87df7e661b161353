package org.speckless.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;
import org.speckless.cli.Main;
import org.speckless.cli.UsageException;

/** The command line with Spark behind it, for the launcher and for spark-submit. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        boolean submitted = Boolean.getBoolean("SPARK_SUBMIT") || System.getProperty("spark.master") != null;
        if (!submitted && System.getProperty("log4j2.configurationFile") == null) {
            System.setProperty("log4j2.configurationFile", "classpath:org/speckless/spark/log4j2.properties");
        }
        List<Cluster> opened = new ArrayList<>();
        int status;
        try {
            status = Main.run(Arrays.asList(arguments), System.out, System.err, master -> {
                opened.add(new Cluster(settings(master, submitted)));
                return opened.get(0);
            });
        } finally {
            opened.forEach(Cluster::close);
        }
        // YARN takes any call of exit for a failure.
        if (status != 0 || !submitted) {
            System.exit(status);
        }
    }

    private static SparkConf settings(@Nullable String master, boolean submitted) {
        SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "Speckless");
        if (master != null) {
            settings.setMaster(master);
        } else if (!settings.contains("spark.master")) {
            throw new UsageException("Say where to run, as with --spark local[2], or with spark-submit's --master.");
        }
        if (!submitted) {
            settings.setIfMissing("spark.ui.enabled", "false").setIfMissing("spark.ui.showConsoleProgress", "false");
        }
        if (!submitted && settings.get("spark.master").startsWith("local")) {
            // One machine needs to listen to no other.
            settings.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        } else if (!submitted) {
            settings.setIfMissing(
                    "spark.jars",
                    SparkMain.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toString());
        }
        return settings;
    }
}
