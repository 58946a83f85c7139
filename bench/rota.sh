#!/usr/bin/env bash
# Runs the rota search's wasm, on one thread, beside native CP-SAT. In full it takes about 40 minutes.
#
#   bench/rota.sh [OPTIONS] [FOLDER]    FOLDER has Curtois and Qu's InstanceN.txt and best-known.tsv
#
#   --group NAME   first, rotas, curtois-small, curtois-medium, curtois-large, mend or memory; may be repeated
#   --case NAME    such as ward-month or Instance5; may be repeated
#   --side SIDE    ours or peer alone
#   --scale SHARE  multiplies every time limit, for a quick look
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
out=$root/target/bench

(
  cd "$root"
  # shellcheck source=scripts/tools.sh
  source scripts/tools.sh
  need_build_tools
  if [[ " $* " != *" --side peer "* ]]; then
    cargo build --quiet --profile wasm -p shiftline-wasm --bin shiftline-solver --target "$WASM_TARGET"
    wasm-bindgen --target web --out-dir "$out" --out-name solver "target/$WASM_TARGET/wasm/shiftline-solver.wasm"
    echo '{"type": "module"}' >"$out/package.json"
  fi
  if [[ " $* " != *" --side ours "* ]] && ! "$out/cp-sat/bin/python" -c 'import ortools' 2>/dev/null; then
    python3 -m venv "$out/cp-sat"
    "$out/cp-sat/bin/pip" install --quiet ortools
  fi
) >&2

exec node "$root/bench/rota.js" "$@"
