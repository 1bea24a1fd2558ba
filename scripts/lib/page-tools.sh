# shellcheck shell=bash
# Installs the tools that check and test the editor's page. Sourced after packages.sh, in the checkout's top folder.

install_page_tools() {
  command -v npm >/dev/null || install_packages npm
  if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
    npm ci --ignore-scripts --no-audit --no-fund --loglevel error >&2
  fi
}
