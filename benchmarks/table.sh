#!/bin/sh
# Builds the benchmarks and runs one of their classes: table.sh CLASS [ARGUMENT...]
set -eu
home=$(CDPATH='' cd -- "$(dirname "$0")/.." && pwd)
class=${1:?Usage: benchmarks/table.sh CLASS [ARGUMENT...]}
shift

"$home/speckless" --help >/dev/null
mvn -q -f "$home/pom.xml" test-compile dependency:build-classpath -Dmdep.outputFile=target/test-classpath >&2
exec java -cp "$home/target/test-classes:$home/target/Speckless_.jar:$(cat "$home/target/test-classpath")" \
  "org.speckless.benchmark.$class" "$@"
