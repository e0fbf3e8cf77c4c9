#!/usr/bin/env bash
# usage: without_libraries.sh SOURCE RASTERCHECK [CMAKE_OPTION...]
# Configures the project with every adapter's library hidden. Each must then be listed as missing,
# and nothing may be built for it.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch"/{pc,python}
for module in gmp gmpxx; do
  ln -s "$(pkg-config --variable=pcfiledir $module)/$module.pc" "$scratch/pc"
done
echo 'raise ImportError' >"$scratch/python/PIL.py"
PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$scratch/pc PYTHONPATH=$scratch/python \
  cmake -S "$1" -B "$scratch/build" -DRASTERCHECK_TESTS=OFF "${@:3}" >/dev/null

awk -F '\t' '$3 == "external" { ++seen; if ($2 != "" || $4 == "") { print "built: " $1; bad = 1 } }
             END { exit bad || !seen }' "$scratch/build/lib/rastercheck/rasterizers.tsv"

# The command links none of those libraries, so the one already built stands in for a new one.
install -D "$2" "$scratch/build/bin/rastercheck"
cmake --build "$scratch/build" --target rasterizer_fixed_point >/dev/null
cd "$scratch"
build/bin/rastercheck list | grep 'Not built: install libsdl2-dev'
build/bin/rastercheck check fixed-point --property watertight --cases 50 --jobs 1
status=0
build/bin/rastercheck check cairo 2>error || status=$?
((status == 2))
grep 'install libcairo2-dev' error
