# Sourced by the project's scripts, which set $root first: installs Debian packages and builds.

# "a|b" is satisfied by either, and installs a.
build_packages=(
  g++ cmake ninja-build pkgconf\|pkg-config libfmt-dev libhwy-dev nlohmann-json3-dev libkissfft-dev
  libsamplerate0-dev libsndfile1-dev libcli11-dev libjack-jackd2-dev\|libjack-dev librtaudio-dev librtmidi-dev
  libasound2-dev libpulse-dev libsdl2-dev qt6-base-dev qt6-serialport-dev qt6-qpa-plugins libgl-dev fonts-dejavu-core
  lv2-dev libxcb1-dev
)
test_packages=(liblilv-dev sordi libgtest-dev libgmock-dev libbenchmark-dev jackd2 pulseaudio-utils dbus-daemon locales
  xvfb openbox x11-utils)
# Installed, these would start at the next login and displace the desktop's own server. They are only unpacked.
server_packages=(
  pulseaudio pipewire-bin pipewire-pulse pipewire-jack pipewire-alsa wireplumber libpipewire-0.3-modules
  libspa-0.2-modules
)

# The same as build_packages, and then what the tests add.
fedora_packages=(
  gcc-c++ cmake ninja-build pkgconf-pkg-config fmt-devel highway-devel json-devel kiss-fft-devel
  libsamplerate-devel libsndfile-devel cli11-devel pipewire-jack-audio-connection-kit-devel rtaudio-devel
  rtmidi-devel alsa-lib-devel pulseaudio-libs-devel SDL2-devel qt6-qtbase-devel qt6-qtserialport-devel
  dejavu-sans-fonts lv2-devel libxcb-devel lilv-devel sord gtest-devel gmock-devel google-benchmark-devel
)
arch_packages=(
  gcc cmake ninja pkgconf fmt highway nlohmann-json kissfft libsamplerate libsndfile cli11 rtaudio rtmidi
  alsa-lib libpulse sdl2-compat qt6-base qt6-serialport ttf-dejavu lv2 libxcb lilv sord gtest benchmark
)

is_installed() {
  local name
  for name in ${1//|/ }; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | sort -u) =~ (^|$'\n')installed ]] && return 0
  done
  return 1
}

# Says what to install where there is no apt: the first time, and for as long as CMake finds something missing.
suggest_packages() {
  [[ -f $root/build/build.ninja && -f $root/build/packages-suggested ]] && return 0
  echo "There is no apt here, so nothing is installed for you. These package names have not been tried:"
  if command -v dnf >/dev/null || ! command -v pacman >/dev/null; then
    echo "  Fedora: sudo dnf install ${fedora_packages[*]}"
  fi
  if ! command -v dnf >/dev/null; then
    echo "  Arch: sudo pacman -S --needed ${arch_packages[*]}"
  fi
  mkdir -p "$root/build"
  : >"$root/build/packages-suggested"
} >&2

install_packages() {
  if ! command -v apt-get >/dev/null; then
    suggest_packages
    return 0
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

# unpack_servers FOLDER puts the tests' sound servers there, with whatever they need that is not installed.
unpack_servers() {
  local folder=$1 wanted name names
  command -v apt-get >/dev/null || return 0
  # PulseAudio's server shares a private library with the installed client.
  wanted="${server_packages[*]} $(dpkg-query -W -f '${Version} ' libpulse0)"
  grep -qsxF "$wanted" "$folder/unpacked" && return 0

  echo "Unpacking the tests' own sound servers into $folder" >&2
  rm -rf "$folder"
  mkdir -p "$folder/packages"
  ((EUID != 0)) || apt-get update -qq >&2 || true
  # One at a time, since some of them refuse to be installed together.
  mapfile -t names < <(for name in "${server_packages[@]}"; do
    echo "$name"
    apt-get install --simulate --no-install-recommends "$name" | awk '$1 == "Inst" { print $2 }'
  done | sort -u)
  (cd "$folder/packages" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" "${names[@]}" >&2) ||
    { echo "They could not be fetched. Run 'sudo apt-get update' and try again." >&2; return 1; }
  for name in "$folder"/packages/*.deb; do
    dpkg-deb --extract "$name" "$folder"
  done
  # Without its drivers, this PipeWire cannot take a sound card or a camera from the desktop.
  rm -rf "$folder/packages" "$folder"/usr/lib/*/spa-0.2/{alsa,avb,bluez5,libcamera,v4l2}
  echo "$wanted" >"$folder/unpacked"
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

# Builds the program at build/bin/timbrel, and the plug-in at build/lv2/timbrel.lv2.
build_program() {
  install_packages "${build_packages[@]}"
  grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$root/build/CMakeCache.txt" && [[ -f $root/build/build.ninja ]] ||
    configure "$root/build" -DCMAKE_BUILD_TYPE=Release
  build "$root/build" timbrel plugin
}

# Builds everything, the tests and benchmarks too. Under CI a warning is an error.
build_with_tests() {
  install_packages "${build_packages[@]}" "${test_packages[@]}"
  command -v jack_midiseq >/dev/null || install_packages jack-example-tools # Part of jackd2 until Debian 13.
  unpack_servers "$root/build/servers"
  configure "$root/build" -DCMAKE_BUILD_TYPE=Release -DTIMBREL_TESTS=ON ${CI:+-DTIMBREL_WERROR=ON}
  build "$root/build" "$@"
}
