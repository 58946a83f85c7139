# shellcheck shell=bash
# Sourced by tools.sh. Gives Debian 12 a Rust that targets wasm32 where rustup cannot download one.
# Debian ships a current rustc with its library source but no wasm32 std for it, so this builds that
# std once. Afterwards plain cargo and trunk work, with no unstable flags.

if ! [ -d /usr/lib/rustlib/src/rust/library ] || ! has wasm-ld-22; then
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
fi

sysroot=${XDG_CACHE_HOME:-$HOME/.cache}/wasm-toolchain/$(/usr/bin/rustc -V | cut -d' ' -f2)
if ! [ -e "$sysroot/ready" ]; then
  say "building Rust's standard library for $WASM_TARGET in $sysroot"
  (
    set -e
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch"
    /usr/bin/cargo init --quiet --lib --name empty --vcs none
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-C embed-bitcode=yes" \
      /usr/bin/cargo build --release -Zbuild-std=std,panic_abort --target "$WASM_TARGET" --target-dir out
    libs=$sysroot/lib/rustlib/$WASM_TARGET/lib
    mkdir -p "$libs" "$sysroot/bin"
    cp out/"$WASM_TARGET"/release/deps/*.{rlib,rmeta} "$libs"
    rm "$libs"/libempty-*
    for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
      ln -sf "/usr/bin/$tool" "$sysroot/bin/$tool"
    done
    touch "$sysroot/ready"
  )
fi

export PATH="$sysroot/bin:$PATH"
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot"
