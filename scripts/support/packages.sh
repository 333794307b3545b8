# shellcheck shell=bash
# The Debian 12 packages that each job needs, and how they are installed.

packages_for() {
  case $1 in
    product)
      echo g++ cmake ninja-build clang-19 libclang-19-dev libclang-cpp19-dev llvm-19-dev libboost-graph-dev libicu-dev \
        nlohmann-json3-dev ;;
    tests) echo make git python3 pkg-config libgtest-dev libgmock-dev libre2-dev bison neovim \
      lua5.4 lua-penlight nmap-common graphviz graphviz-doc ;;
    benchmarks) echo python3 libbenchmark-dev bison flex re2c tao-pegtl-dev libboost-dev libmarpa-r2-perl \
      liblua5.4-dev lua-penlight nmap-common ;;
    sanitizers) echo libclang-rt-19-dev llvm-19 ;;
    lint) echo git python3 clang-format-19 clang-tidy-19 flake8 mypy shellcheck ;;
  esac
}

# install_packages JOB... installs what those jobs need and the machine lacks.
install_packages() {
  local job package wanted=() missing=() as_root=()
  for job; do
    for package in $(packages_for "$job"); do
      [[ " ${wanted[*]} " == *" $package "* ]] || wanted+=("$package")
    done
  done
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here. Going on in the hope that the likes of these are installed: ${wanted[*]}" >&2
    return
  fi

  for package in "${wanted[@]}"; do
    [[ $(dpkg-query --show --showformat '${Status}' "$package" 2>/dev/null) == *"ok installed"* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  echo "Installing with apt-get: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "That needs root, and there is no sudo. Install them as root, then run this again." >&2
      return 1
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}
