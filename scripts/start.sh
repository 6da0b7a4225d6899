# Sourced by the launcher. Starts the command from the jars in $app on the Java in $jdk.

case $root in
  *:*)
    echo "bridges: Java cannot load from a path with a colon; move or rename $root" >&2
    exit 1
    ;;
esac

# In the C locale the JVM cannot open files whose names are not ASCII. It also lands there if any
# category names a locale that is not installed, and then `locale` adds a complaint, with blanks.
case $(locale charmap 2>&1) in
  '' | *' '* | ANSI_X3.4-1968 | *ASCII) export LC_ALL=C.UTF-8 ;;
esac

terminal=false
if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then
  terminal=true
fi

# Replaces this shell by the command: JVM flags, a flag that may hold blanks, then the arguments.
start() {
  flags=$1 cache=$2
  shift 2
  set -f
  # shellcheck disable=SC2086
  exec "$jdk/bin/java" "@$root/scripts/jvm.options" \
    -Dbridges.terminal=$terminal $flags ${cache:+"$cache"} \
    --class-path "$app/*" dev.spectralbridges.cli.Main "$@"
}

# Compiling the vector kernel takes about two seconds, longer than a small file takes on the scalar
# one, which gives the same result.
short_run="-XX:TieredStopAtLevel=1 -Dspectralbridges.kernel=scalar"
is_short_run() {
  [ -z "${BRIDGES_JAVA_OPTS:-}" ] || return 1
  bytes=0
  previous=
  for argument; do
    case $argument in
      - | /dev/* | suggest | score | --method* | --kernel* | --select-cells* | *.gz | *.parquet) return 1 ;;
      *.bz2 | *.xz | *.zst | *.zip | *.npz) return 1 ;;
    esac
    case $previous in
      -o | --model | --summary | --report) argument= ;; # An earlier result is no input.
    esac
    previous=$argument
    [ ! -p "$argument" ] && [ ! -d "$argument" ] || return 1 # Neither tells its size.
    if [ -f "$argument" ] && [ -r "$argument" ]; then
      bytes=$((bytes + $(wc -c <"$argument")))
    fi
  done
  # The default fit needs far less arithmetic than a ranking or the bridges alone.
  case " $* " in
    *" --cells"* | *" --tess"* | *" --iter"* | *" --power"* | *" --contrast"* | *" --perp"*) most=200000 ;;
    " cluster "*" -k"* | " cluster -k"*) most=600000 ;;
    *) most=200000 ;;
  esac
  [ "$bytes" -le $most ]
}

# The JVM would run machine code from the cache without checking that this processor can. The flags
# that forbid it are diagnostic ones, which another Java need not know.
cached_run="$short_run -XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockDiagnosticVMOptions
  -XX:-AOTAdapterCaching -XX:-AOTStubCaching"

# The JVM refuses to start with both a cache and other flags for class sharing. It takes flags from
# these variables too, and from files that they name, which may hold any.
environment_allows_cache() {
  case "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-Xshare* | *Shared* | *AOT* | *ArchiveClasses* | *ClassList* | *DynamicDump*) return 1 ;;
    *@* | *VMOptionsFile=* | *-XX:Flags=*) return 1 ;;
  esac
}

# Saves the classes that a short run loads. With a k that does not suit the example, the challengers
# of the bridges run too. A JVM that the cache does not fit passes over it.
make_cache() {
  (
    environment_allows_cache || unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    start "$cached_run" -XX:AOTCacheOutput="$app/next.aot" \
      cluster "$root/examples/shapes.csv" -k 9 --truth label
  ) && mv "$app/next.aot" "$app/short-run.aot"
}

run() {
  if ! is_short_run "$@"; then
    start "--add-modules jdk.incubator.vector ${BRIDGES_JAVA_OPTS:-}" "" "$@"
  elif [ -f "$app/short-run.aot" ] && environment_allows_cache; then
    start "$cached_run" -XX:AOTCache="$app/short-run.aot" "$@"
  else
    start "$short_run" "" "$@"
  fi
}
