#!/bin/sh
# Scores the filters against other dates of the same ground. A series is a folder of TIFFs, or one TIFF of dates.
set -eu
: "${1:?Usage: benchmarks/truth.sh [--filters 'lee size=5,despeckle'] SERIES...}"
exec "$(dirname "$0")/table.sh" TruthTable "$@"
