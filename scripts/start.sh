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
  flags=$1 last=$2
  shift 2
  set -f
  # shellcheck disable=SC2086
  exec "$jdk/bin/java" "@$root/scripts/jvm.options" \
    -Dbridges.terminal=$terminal $flags ${last:+"$last"} \
    --class-path "$app/*" dev.spectralbridges.cli.Main "$@"
}

# Sets $length to short, medium or long. How to compile must be chosen before the JVM starts, and so
# from the sizes of the files.
guess_length() {
  length=long
  [ -z "${BRIDGES_JAVA_OPTS:-}" ] || return 0
  bytes=0
  previous=
  for argument; do
    case $argument in
      - | /dev/* | suggest | score | --method* | --kernel* | --select-cells*) return ;;
      *.gz | *.bz2 | *.xz | *.zst | *.zip | *.npz | *.parquet | *.xlsx) growth=10 ;;
      *) growth=1 ;;
    esac
    case $previous in
      -o | --model | --summary | --report) argument= ;; # An earlier result is no input.
    esac
    previous=$argument
    [ ! -p "$argument" ] && [ ! -d "$argument" ] || return 0 # Neither tells its size.
    if [ -f "$argument" ] && [ -r "$argument" ]; then
      bytes=$((bytes + growth * $(wc -c <"$argument")))
    fi
  done
  # Only the default fit does most of its work on a sample.
  short=200000 medium=0
  case " $* " in
    *" --cells"* | *" --tess"* | *" --iter"* | *" --power"* | *" --contrast"* | *" --perp"* | *" --centres"*) ;;
    " cluster "* | " update "* | " edit "*) short=4000000 medium=200000000 ;;
  esac
  [ "$bytes" -gt $medium ] || length=medium
  [ "$bytes" -gt $short ] || length=short
}

# A short run would be over before the vector kernel was compiled. The scalar one gives the same result.
short_run="-XX:TieredStopAtLevel=1 -Dspectralbridges.kernel=scalar"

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

# Saves the classes that a short run loads. With a k that does not suit the example, every generator
# runs. A JVM that the cache does not fit passes over it.
make_cache() {
  (
    environment_allows_cache || unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    start "$cached_run" -XX:AOTCacheOutput="$app/next.aot" \
      cluster "$root/examples/shapes.csv" -k 9 --truth label
  ) && mv "$app/next.aot" "$app/short-run.aot"
}

run() {
  guess_length "$@"
  if [ $length = long ]; then
    start "--add-modules jdk.incubator.vector ${BRIDGES_JAVA_OPTS:-}" "" "$@"
  elif [ $length = medium ]; then
    start "--add-modules jdk.incubator.vector" "@$root/scripts/medium-run.options" "$@"
  elif [ -f "$app/short-run.aot" ] && environment_allows_cache; then
    start "$cached_run" -XX:AOTCache="$app/short-run.aot" "$@"
  else
    start "$short_run" "" "$@"
  fi
}
