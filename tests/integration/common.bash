# Shared by the integration tests. Each *.sh beside this file takes the path of a published deid, and .ci/run runs them all.

repository=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$(mktemp -d)

# A test that starts servers redefines this.
stop_servers() { :; }
trap 'stop_servers || true; rm -rf "$work"' EXIT

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

install_packages() {
  local package missing=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}"
}

# expect CLAIM COMMAND...
expect() {
  "${@:2}" || fail "$1"
  echo "ok: $1"
}

# refuses MESSAGE COMMAND...: the command fails, and says this.
refuses() {
  local said
  if said=$("${@:2}" 2>&1); then return 1; fi
  grep -qF -- "$1" <<<"$said" || { echo "$said" >&2 && return 1; }
}

# wait_for WHAT COMMAND...
wait_for() {
  local deadline=$((SECONDS + 240))
  until "${@:2}"; do
    ((SECONDS < deadline)) || fail "gave up waiting for $1"
    sleep 0.5
  done
}

# A TCP port from the given one upward that no socket has, by the kernel's own table.
free_port() {
  local port=$1
  while grep -qs "$(printf ':%04X ' "$port")" /proc/net/tcp /proc/net/tcp6; do port=$((port + 1)); done
  echo "$port"
}

# Sets $managed to the program as IL, for "dotnet $managed".
build_managed() {
  dotnet build "$repository/src/Deid.Cli" -v quiet >"$work/build.log" || { cat "$work/build.log" && fail "the build"; }
  managed=$repository/src/Deid.Cli/bin/Debug/net10.0/deid.dll
}
