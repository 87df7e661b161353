package org.speckless.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Paths;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.speckless.image.BadInputException;
import org.speckless.io.source.FileErrors;
import org.speckless.io.source.Location;
import org.speckless.io.source.PendingFile;

/** Hadoop's file systems as one run sees them. A name means the same on every machine. */
final class Storage implements Serializable {
    private static final long serialVersionUID = 1;

    /** Goes into the names of this run's unfinished files. */
    final String run;

    /** Whether an existing output is no obstacle, the driver having checked it. */
    final boolean replaces;

    private final SerializableConfiguration configuration;
    private final Path workingFolder;
    private transient volatile @Nullable IOException trouble;

    Storage(SparkConf settings) {
        run = UUID.randomUUID() + "-";
        replaces = false;
        configuration = new SerializableConfiguration(SparkHadoopUtil.get().newConfiguration(settings));
        try {
            workingFolder = FileSystem.get(configuration.value()).getWorkingDirectory();
        } catch (IOException e) {
            throw FileErrors.unreadable("Hadoop's default file system", e);
        }
    }

    private Storage(Storage driver) {
        run = driver.run;
        replaces = true;
        configuration = driver.configuration;
        workingFolder = driver.workingFolder;
    }

    Storage forTask() {
        return new Storage(this);
    }

    Configuration configuration() {
        return configuration.value();
    }

    HadoopFile locate(String name) {
        // Hadoop would take whatever stands before a colon for a scheme.
        boolean hasScheme = name.matches("(?s)[A-Za-z][\\w+.-]*:/.*");
        try {
            String direct = hasScheme ? name : withoutDetours(name);
            Path path = new Path(
                    workingFolder,
                    hasScheme || direct.startsWith("/") ? new Path(direct) : new Path(null, null, "./" + direct));
            FileSystem system = path.getFileSystem(configuration());
            Path qualified = system.makeQualified(path.toUri().getPath().isEmpty() ? new Path(path, "/") : path);
            return new HadoopFile(qualified.isRoot() ? name : name.replaceFirst("/+$", ""), qualified, system, this);
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(name + " cannot be reached (" + e.getMessage()
                    + "); check its name, and that Spark has the connector for it.");
        }
    }

    /** Hadoop takes ".." to undo the name before it, which is untrue of a link on this machine. */
    private String withoutDetours(String name) throws IOException {
        int start = ("/" + name + "/").lastIndexOf("/../");
        if (start < 0 || !"file".equals(workingFolder.toUri().getScheme())) {
            return name;
        }
        java.nio.file.Path detour = Paths.get(workingFolder.toUri().getPath()).resolve(name.substring(0, start + 2));
        return detour.toRealPath()
                .resolve(name.substring(start + 2).replaceFirst("^/+", ""))
                .toString();
    }

    /** The same for every name of one file. */
    String identity(Location file) {
        java.nio.file.Path local = file.path();
        try {
            return local != null && file.isFile()
                    ? local.toRealPath().toString()
                    : locate(file.toString()).qualified.toString();
        } catch (IOException e) {
            throw FileErrors.unreadable(file, e);
        }
    }

    /** Remembers a failure of the file system, and returns it. */
    IOException noted(IOException failure) {
        trouble = failure;
        return failure;
    }

    @Nullable
    IOException trouble() {
        return trouble;
    }

    /** Those of executors that were killed. */
    void removeParts(String folder) {
        HadoopFile location = locate(folder);
        try {
            for (FileStatus part : location.system.listStatus(
                    location.qualified, path -> path.getName().startsWith(PendingFile.PART + run))) {
                location.system.delete(part.getPath(), false);
            }
        } catch (IOException e) {
            // They are hidden, and no run reads them.
        }
    }
}
