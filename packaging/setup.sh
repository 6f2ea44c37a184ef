# Sourced by the project's scripts, which set $root first: installs Debian packages and builds.

# "a|b" is satisfied by either, and installs a.
build_packages=(
  g++ cmake ninja-build pkgconf\|pkg-config libfmt-dev libhwy-dev nlohmann-json3-dev libkissfft-dev
  libsamplerate0-dev libsndfile1-dev libcli11-dev libjack-jackd2-dev\|libjack-dev librtaudio-dev librtmidi-dev
  libsdl2-dev qt6-base-dev qt6-serialport-dev qt6-qpa-plugins libgl-dev fonts-dejavu-core
)
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev jackd2 pulseaudio pulseaudio-utils locales)

is_installed() {
  local name
  for name in ${1//|/ }; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | sort -u) =~ (^|$'\n')installed ]] && return 0
  done
  return 1
}

install_packages() {
  if ! command -v apt-get >/dev/null; then
    return 0 # Not Debian: CMake names whatever is missing.
  fi
  local wanted missing=() as_root=()
  for wanted in "$@"; do
    is_installed "$wanted" || missing+=("${wanted%%|*}")
  done
  ((${#missing[@]})) || return 0

  echo "Installing the packages that Timbrel needs: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2 || echo "The package lists could not be updated; trying the old ones." >&2
  # Nothing that is already installed may be removed to make room, such as another sound server.
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends --no-remove "${missing[@]}" >&2 </dev/null
}

# configure FOLDER [CMAKE OPTIONS...] is quiet unless it fails.
configure() {
  local folder=$1 log
  shift
  mkdir -p "$folder"
  log=$folder/configure.log
  # A folder that has moved, or that another generator made, has to start afresh.
  cmake -S "$root" -B "$folder" -G Ninja "$@" >"$log" 2>&1 ||
    cmake -S "$root" -B "$folder" -G Ninja --fresh "$@" >"$log" 2>&1 ||
    { cat "$log" >&2; return 1; }
}

# build FOLDER [TARGETS...] writes only to standard error, and nothing if all is up to date.
build() {
  local folder=$1 spare_gigabytes jobs
  shift
  # A compiler takes up to 1 GB here.
  spare_gigabytes=$(awk '/MemAvailable/ { print int($2 / 1048576) }' /proc/meminfo 2>/dev/null || true)
  jobs=$(getconf _NPROCESSORS_ONLN)
  ((${spare_gigabytes:-$jobs} >= jobs)) || jobs=$((spare_gigabytes > 1 ? spare_gigabytes : 1))
  ninja -C "$folder" -j "$jobs" "$@" </dev/null |
    sed -u -e '/^ninja: Entering/d' -e '/^ninja: no work/d' -e '/Re-checking globbed/d' >&2
}

# Builds the program at build/bin/timbrel.
build_program() {
  install_packages "${build_packages[@]}"
  grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$root/build/CMakeCache.txt" && [[ -f $root/build/build.ninja ]] ||
    configure "$root/build" -DCMAKE_BUILD_TYPE=Release
  build "$root/build" timbrel
}

# Builds everything, the tests and benchmarks too. Under CI a warning is an error.
build_with_tests() {
  install_packages "${build_packages[@]}" "${test_packages[@]}"
  configure "$root/build" -DCMAKE_BUILD_TYPE=Release -DTIMBREL_TESTS=ON ${CI:+-DTIMBREL_WERROR=ON}
  build "$root/build" "$@"
}
