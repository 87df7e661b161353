/** Internal: the command line's batches on Apache Spark, with files on any of Hadoop's file systems. */
package org.speckless.spark;
