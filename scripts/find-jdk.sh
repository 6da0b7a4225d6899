# Sourced by the project's scripts. find_jdk sets $jdk to the home of a JDK 25 or later, or exits.

is_jdk_25() {
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r key _ version _; do
    if [ "$key" = JAVA_VERSION ]; then
      [ "${version%%[!0-9]*}" -ge 25 ] 2>/dev/null
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  if [ -n "${BRIDGES_JAVA_HOME:-}" ]; then
    jdk=$BRIDGES_JAVA_HOME
    is_jdk_25 "$jdk" && return
    echo "bridges: needs JDK 25 or later, and BRIDGES_JAVA_HOME ($jdk) is not one" >&2
    exit 1
  fi
  for jdk in "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    is_jdk_25 "$jdk" && return
  done
  if jdk=$(command -v javac); then
    jdk=$(readlink -f "$jdk")
    jdk=${jdk%/bin/javac}
    is_jdk_25 "$jdk" && return
  fi
  echo "bridges: needs JDK 25 or later and found none; install one, or set JAVA_HOME to it" >&2
  exit 1
}
