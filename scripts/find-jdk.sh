# Sourced by the project's scripts. find_jdk sets $jdk to the home of a JDK 25 or later, or exits.
# find_runtime also takes a Java without a compiler.

find_jdk() {
  find_java javac "JDK 25"
}

find_runtime() {
  find_java java "Java 25"
}

# Whether $jdk is the home of Java 25 or later, with the given tool.
is_recent_with() {
  [ -n "$jdk" ] && [ -x "$jdk/bin/$1" ] && [ -r "$jdk/release" ] || return 1
  while IFS='="' read -r key _ version _; do
    if [ "$key" = JAVA_VERSION ]; then
      [ "${version%%[!0-9]*}" -ge 25 ] 2>/dev/null
      return
    fi
  done <"$jdk/release"
  return 1
}

# Takes the tool that is needed, and what to call a Java that has it.
find_java() {
  if [ -n "${BRIDGES_JAVA_HOME:-}" ]; then
    jdk=$BRIDGES_JAVA_HOME
    is_recent_with "$1" && return
    echo "bridges: needs $2 or later, and BRIDGES_JAVA_HOME ($jdk) is not one" >&2
    exit 1
  fi
  for jdk in "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    is_recent_with "$1" && return
  done
  if jdk=$(command -v "$1"); then
    jdk=$(readlink -f "$jdk")
    jdk=${jdk%/bin/*}
    is_recent_with "$1" && return
  fi
  echo "bridges: needs $2 or later and found none; install one, or set JAVA_HOME to it" >&2
  exit 1
}
