# shellcheck shell=bash
# Source this from the project's root. It puts the build tools on PATH, installing those that are missing.

TRUNK_VERSION=0.21.14
# Installed where the system's own Node is not in the range under "engines" in package.json.
NODE_VERSION=22
WASM_TARGET=wasm32-unknown-unknown
TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/shiftline-tools
OS_RELEASE=${OS_RELEASE:-/etc/os-release}
export PATH="$TOOLS/bin:$TOOLS/node/node_modules/.bin:$PATH:$HOME/.cargo/bin"

say() { echo "shiftline: $*" >&2; }
has() { command -v "$1" >/dev/null; }
is_windows() { [[ $(uname -s) =~ ^(MINGW|MSYS|CYGWIN) ]]; }
# Ubuntu and the systems built on it have apt too, but not all of Debian's packages.
is_ubuntu() { grep -Eqs '^ID(_LIKE)?=.*ubuntu' "$OS_RELEASE"; }

# any_runs PROGRAM...: being on PATH is not enough, since Ubuntu has stubs that only ask for a snap.
any_runs() {
  local program
  for program; do
    if "$program" --version >/dev/null 2>&1; then return; fi
  done
  return 1
}

apt_install() {
  has apt-get || { say "please install $* and run this again"; return 1; }
  say "installing $*"
  local sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update >&2
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@" >&2
}

need_rust() {
  # Rust links with Visual Studio's tools on Windows.
  is_windows || has cc || apt_install build-essential
  if has rustc && [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]; then return; fi
  if has rustup && rustup target add $WASM_TARGET 2>/dev/null; then
    say "added Rust's $WASM_TARGET target"
    return
  fi
  if ! has apt-get || is_ubuntu; then
    say "please install Rust from https://rustup.rs, run 'rustup target add $WASM_TARGET', and run this again"
    return 1
  fi
  say "rustup cannot add $WASM_TARGET here, so Debian's Rust is used"
  # shellcheck source=scripts/debian-rust.sh
  source scripts/debian-rust.sh
}

# 20.19 or a later 20, or 22.12 and later.
node_is_recent() {
  [[ $(node --version 2>/dev/null) =~ ^v([0-9]+)\.([0-9]+) ]] || return 1
  local major=${BASH_REMATCH[1]} minor=${BASH_REMATCH[2]}
  ((major == 20 && minor >= 19 || major == 22 && minor >= 12 || major > 22))
}

# Debian 12 and Ubuntu 24.04 package Node 18. Its npm is good enough to fetch a newer one.
need_node() {
  has npm || apt_install nodejs npm || return
  if node_is_recent; then return; fi
  say "installing Node $NODE_VERSION in $TOOLS/node"
  mkdir -p "$TOOLS/node"
  npm install --prefix "$TOOLS/node" --no-audit --no-fund "node@$NODE_VERSION" >&2 || true
  hash -r
  node_is_recent || { say "please install Node $NODE_VERSION or later and run this again"; return 1; }
}

# prebuilt NAME URL: unpacks a release archive and keeps its program, if that runs on this system.
prebuilt() {
  local scratch program status=1 unpack=(tar -xzf)
  [[ $2 != *.zip ]] || unpack=(unzip -q)
  scratch=$(mktemp -d)
  if curl -fsSL --connect-timeout 10 --max-time 300 -o "$scratch/archive" "$2" 2>/dev/null &&
    (cd "$scratch" && "${unpack[@]}" archive 2>/dev/null); then
    program=$(find "$scratch" -type f \( -name "$1" -o -name "$1.exe" \))
    if any_runs "$program"; then
      mkdir -p "$TOOLS/bin" && mv "$program" "$TOOLS/bin/" && status=0
    fi
  fi
  rm -rf "$scratch"
  return $status
}

# need_tool NAME VERSION URL CARGO_INSTALL_ARGUMENTS...
need_tool() {
  local name=$1 version=$2 url=$3
  shift 3
  [ "$("$name" --version 2>/dev/null)" = "$name $version" ] && return
  say "installing $name $version in $TOOLS"
  if ! prebuilt "$name" "$url"; then
    say "no prebuilt $name could be downloaded; building it, which takes a few minutes"
    CARGO_PROFILE_DEV_DEBUG=0 cargo install --force --debug --root "$TOOLS" --version "$version" "$@"
  fi
  hash -r
}

# Both projects publish one build for Windows, which runs whatever Rust's own host is.
release_platform() {
  if is_windows; then echo x86_64-pc-windows-msvc; else rustc -vV | sed -n 's/^host: //p'; fi
}

need_trunk() {
  local release=https://github.com/trunk-rs/trunk/releases/download/v$TRUNK_VERSION ending=tar.gz
  if is_windows; then ending=zip; fi
  need_tool trunk $TRUNK_VERSION "$release/trunk-$(release_platform).$ending" --locked --no-default-features trunk
}

need_wasm_bindgen() {
  local version platform
  version=$(sed -n '/^name = "wasm-bindgen"/{n;s/.*"\(.*\)".*/\1/p;}' Cargo.lock)
  platform=$(release_platform)
  local release=https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$version
  need_tool wasm-bindgen "$version" "$release/wasm-bindgen-$version-${platform/linux-gnu/linux-musl}.tar.gz" \
    --bin wasm-bindgen wasm-bindgen-cli
}

need_build_tools() {
  need_rust
  need_node
  need_trunk
  need_wasm_bindgen
  if ! [ node_modules/.package-lock.json -nt package-lock.json ]; then
    say "installing npm packages"
    npm ci
  fi
}

# need_browser SETTING DEBIAN_PACKAGE UBUNTU_PACKAGE PROGRAM...
need_browser() {
  local setting=$1 package=$2
  if is_ubuntu; then package=$3; fi
  shift 3
  if [ -n "$(printenv "$setting")" ] || any_runs "$@"; then return; fi
  if has apt-get; then apt_install "$package" fonts-liberation; fi
  any_runs "$@" || { say "please install $1, or set $setting to its path, and run this again"; return 1; }
}

need_browsers() {
  need_browser CHROMIUM chromium chromium-browser chromium chromium-browser google-chrome
  need_browser FIREFOX firefox-esr firefox firefox firefox-esr
}

need_python_tools() {
  local python=python3 programs=$TOOLS/python/bin
  if is_windows; then python=python programs=$TOOLS/python/Scripts; fi
  if ! [ "$TOOLS/python/ready" -nt tests/reference/requirements.txt ]; then
    say "installing Python's linter, type checker and HiGHS in $TOOLS/python"
    $python -m venv "$TOOLS/python" 2>/dev/null || { apt_install python3-venv && $python -m venv "$TOOLS/python"; }
    "$programs/pip" install --quiet -r tests/reference/requirements.txt
    touch "$TOOLS/python/ready"
  fi
  export PATH="$programs:$PATH"
}

need_test_tools() {
  need_build_tools
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 || rustup component add clippy rustfmt
  need_browsers
  need_python_tools
}
