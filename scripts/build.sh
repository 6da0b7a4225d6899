# Sourced by the launcher in a checkout. Builds the command into $app with the JDK in $jdk.

# The command runs from a copy of the jars, which a later Maven build leaves alone.
work=$root/target/launcher
app=$work/app

is_stale() {
  [ -f "$app/built" ] || return 0
  [ -n "$(cd "$root" && find pom.xml bindings/pom.xml bindings/src modules/*/pom.xml \
    modules/*/src/main -newer "$app/built" 2>/dev/null)" ]
}

# Holds a lock until the calling subshell ends.
lock() {
  if command -v flock >/dev/null; then
    exec 9>"$work/lock"
    flock 9
    return
  fi
  waited=0
  until mkdir "$work/locked" 2>/dev/null; do
    [ "$waited" -ne 30 ] ||
      echo "bridges: waiting for another build; if there is none, remove $work/locked" >&2
    waited=$((waited + 1))
    sleep 1
  done
  trap 'rmdir "$work/locked"' EXIT
  trap 'exit 1' HUP INT TERM
}

build() (
  if ! mkdir -p "$work" || [ ! -w "$work" ]; then
    echo "bridges: needs to be built, but cannot write in $root"
    exit 1
  fi
  lock
  is_stale || exit 0
  if ! command -v mvn >/dev/null; then
    echo "bridges: needs Maven (mvn) to build itself and found none; install it"
    exit 1
  fi
  echo "bridges: building (on first use, and after a change to the sources)"
  cd "$root"
  next=$work/next
  built=modules/cli/target/quick
  rm -rf "$next" "$work/previous" "$built/lib" "$built"/bridges-cli-*.jar
  mkdir -p "$next"
  : >"$next/built" # Dated before the build, so that an edit made during it counts as newer.
  if ! JAVA_HOME=$jdk mvn -B -q -Dquick -Dmaven.test.skip -pl modules/cli -am package \
    >"$work/build.log" 2>&1 9>&-; then
    cat "$work/build.log"
    echo "bridges: the build failed"
    exit 1
  fi
  cp "$built"/bridges-cli-*.jar "$built"/lib/*.jar "$next"
  [ ! -d "$app" ] || mv "$app" "$work/previous"
  mv "$next" "$app"
  # The cache only saves time, so a JVM that cannot make one is no failure.
  make_cache >>"$work/build.log" 2>&1 || true
)
