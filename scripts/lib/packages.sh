# shellcheck shell=bash
# Installs system packages on Debian and Ubuntu, and finds .NET. Sourced by the other scripts; all output goes to
# standard error.

export DOTNET_NOLOGO=1

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

# Prints the first of the names in "a|b" that apt can install.
first_available() {
  local name
  for name in ${1//|/ }; do
    if LC_ALL=C apt-cache policy "^${name//+/[+]}\$" | grep 'Candidate: [0-9]' >/dev/null; then
      echo "$name"
      return
    fi
  done
  echo "error: apt has no package ${1//|/ or }" >&2
  return 1
}

# install_packages NAME...: installs those that are missing. "a|b" is satisfied by either.
install_packages() {
  local wanted name missing=() chosen=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
  if ! command -v apt-get >/dev/null; then
    echo "No apt here: assuming that your system's equivalents of these are installed: $*" >&2
    return
  fi
  for wanted in "$@"; do
    for name in ${wanted//|/ }; do
      is_installed "$name" && continue 2
    done
    missing+=("$wanted")
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "error: install these packages as root, then try again: ${missing[*]}" >&2
      return 1
    fi
    apt=(sudo "${apt[@]}")
  fi
  echo "Installing ${missing[*]} ..." >&2
  # One unreachable source fails the update, though the lists that matter may be fine.
  "${apt[@]}" update >&2 </dev/null || true
  for wanted in "${missing[@]}"; do
    name=$(first_available "$wanted") || return 1
    chosen+=("$name")
  done
  "${apt[@]}" install --yes --no-install-recommends "${chosen[@]}" >/dev/null </dev/null
}

# Whether a sourced ROS installation brings its own Fast DDS.
ros_has_fast_dds() {
  local prefix prefixes
  IFS=: read -ra prefixes <<<"${AMENT_PREFIX_PATH:-}"
  for prefix in "${prefixes[@]}"; do
    [[ -d $prefix/include/fastrtps || -d $prefix/include/fastdds ]] && return
  done
  return 1
}

install_bridge_packages() {
  local packages=(g++ make cmake libssl-dev)
  ros_has_fast_dds || packages+=('libfastdds-dev|libfastrtps-dev')
  install_packages "${packages[@]}"
}

require_dotnet() {
  if ! dotnet --list-sdks 2>/dev/null | grep -E '^[1-9][0-9]\.' >/dev/null; then
    echo "error: this needs the .NET SDK, version 10 or later, on PATH: https://dotnet.microsoft.com/download" >&2
    return 1
  fi
}
