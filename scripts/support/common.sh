# shellcheck shell=bash
# What all the scripts share. BUILD_DIR names the build folder, and JOBS how many things run at once.
set -euo pipefail

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck disable=SC2034
build=$(realpath --canonicalize-missing "${BUILD_DIR:-$top/build}")
jobs=${JOBS:-$(nproc)}

# shellcheck source=scripts/support/packages.sh
source "$top/scripts/support/packages.sh"

# configure FOLDER OPTION... A folder that is already configured keeps its generator and launcher.
configure() {
  local folder=$1 first_time=()
  shift
  if [[ ! -e $folder/CMakeCache.txt ]]; then
    if command -v ninja >/dev/null; then first_time+=(-G Ninja); fi
    if command -v ccache >/dev/null; then first_time+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  fi
  cmake -S "$top" -B "$folder" --log-level=WARNING -DMODELCC_WERROR=ON "${first_time[@]}" "$@" >&2
}

# compile FOLDER [TARGET]...
compile() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$jobs" --target "${@:-all}" >&2
}

# run_tests FOLDER OPTION...
run_tests() {
  ctest --test-dir "$1" --parallel "$jobs" --output-on-failure --no-tests=error --timeout 600 "${@:2}"
}

# Prints the comment at the top of the running script.
usage() {
  sed -n '2,/^[^#]/s/^# \?//p' "$0" | grep -v '^shellcheck'
}
