#!/bin/sh
# Prints the table of docs/quality.md for a folder of clean grey TIFFs.
set -eu
exec "$(dirname "$0")/table.sh" QualityTable "${1:?Usage: benchmarks/quality.sh FOLDER}"/*.tif
