# shellcheck shell=bash
# Shared by the scripts that need Kafka or a Flink cluster from Maven's jars. Needs a checkout.

root=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/target/rig

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 2
}

# Builds the job jar and the test rigs, unless the sources are those of the last build.
build_rig() {
  [ -f "$root/pom.xml" ] || fail "this needs a checkout of Volute's sources"
  command -v mvn >/dev/null || fail "cannot find mvn; install Maven 3.8 or later"
  local sources
  sources=$(cd "$root" && find pom.xml src -type f -exec cksum {} + | LC_ALL=C sort | cksum)
  [ "$(cat "$build/sources" 2>/dev/null)" != "$sources" ] || return 0
  echo "Building ..." >&2
  rm -rf "$build"
  mkdir -p "$build"
  if ! (cd "$root" && mvn -B -q -DskipTests -Dassembly.skipAssembly -Dvolute.build.directory="$build" \
    -Dmdep.outputFile="$build/classpath" package dependency:build-classpath) \
    >"$build/build.log" 2>&1 </dev/null; then
    tail -n 30 "$build/build.log" >&2
    echo "The build failed; its log is $build/build.log" >&2
    exit 1
  fi
  echo "$sources" >"$build/sources"
}

# Replaces this process with a class of the test package dev.volute.job.live.
run_rig() {
  local class=$1
  shift
  exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx2g \
    -cp "$build/test-classes:$build/classes:$(cat "$build/classpath")" "dev.volute.job.live.$class" "$@"
}
