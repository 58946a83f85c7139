# shellcheck shell=bash
# Source this from the project's root. It puts the build tools on PATH, installing those that are missing.

TRUNK_VERSION=0.21.14
WASM_TARGET=wasm32-unknown-unknown
TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/shiftline-tools
export PATH="$TOOLS/bin:$PATH:$HOME/.cargo/bin"

say() { echo "shiftline: $*" >&2; }
has() { command -v "$1" >/dev/null; }

apt_install() {
  has apt-get || { say "please install $* and run this again"; return 1; }
  say "installing $*"
  local sudo=
  [ "$(id -u)" = 0 ] || sudo=sudo
  $sudo apt-get update >&2
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@" >&2
}

need_rust() {
  has cc || apt_install build-essential
  if has rustc && [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]; then return; fi
  if has rustup && rustup target add $WASM_TARGET 2>/dev/null; then
    say "added Rust's $WASM_TARGET target"
    return
  fi
  has apt-get || { say "please install Rust with rustup and run this again"; return 1; }
  say "rustup cannot add $WASM_TARGET here, so Debian's Rust is used"
  # shellcheck source=scripts/debian-rust.sh
  source scripts/debian-rust.sh
}

# prebuilt NAME URL: unpacks a release archive and keeps its program, if that runs on this system.
prebuilt() {
  local scratch program status=1
  scratch=$(mktemp -d)
  if curl -fsSL --connect-timeout 10 --max-time 300 "$2" 2>/dev/null | tar -xzf - -C "$scratch" 2>/dev/null; then
    program=$(find "$scratch" -type f -name "$1")
    if "$program" --version >/dev/null 2>&1; then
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

need_build_tools() {
  need_rust
  local bindgen platform
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/.*"\(.*\)"/\1/p;}' Cargo.lock)
  platform=$(rustc -vV | sed -n 's/^host: //p')
  need_tool trunk $TRUNK_VERSION \
    "https://github.com/trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-$platform.tar.gz" \
    --locked --no-default-features trunk
  need_tool wasm-bindgen "$bindgen" \
    "https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$bindgen/wasm-bindgen-$bindgen-${platform/linux-gnu/linux-musl}.tar.gz" \
    --bin wasm-bindgen wasm-bindgen-cli
  has npm || apt_install nodejs npm
  if ! [ node_modules/.package-lock.json -nt package-lock.json ]; then
    say "installing npm packages"
    npm ci
  fi
}

need_test_tools() {
  need_build_tools
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 || rustup component add clippy rustfmt
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome || apt_install chromium fonts-liberation
  [ -n "${FIREFOX:-}" ] || has firefox || has firefox-esr || apt_install firefox-esr
  if ! [ "$TOOLS/python/ready" -nt tests/reference/requirements.txt ]; then
    say "installing Python's linter and type checker in $TOOLS/python"
    python3 -m venv "$TOOLS/python" 2>/dev/null || { apt_install python3-venv && python3 -m venv "$TOOLS/python"; }
    "$TOOLS/python/bin/pip" install --quiet -r tests/reference/requirements.txt
    touch "$TOOLS/python/ready"
  fi
  export PATH="$TOOLS/python/bin:$PATH"
}
