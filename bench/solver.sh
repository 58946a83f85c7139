#!/usr/bin/env bash
# Runs the solver's wasm against npm highs: on bench/trades, bench/cases and tests/cases, or on a folder.
#
#   bench/solver.sh [FOLDER]          the comparison, about eight minutes
#   bench/solver.sh --alone [FOLDER]  the same without HiGHS
#   bench/solver.sh --edits [FOLDER]  one cell of demand edited in each solved week
#   bench/solver.sh --growth          ten times the people, and four times the days
#   bench/solver.sh --memory FILE     the memory after five minutes on one scenario
#   bench/solver.sh --shapes          a range of lengths against separate types, and 92 days against 7
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
out=$root/target/bench

(
  cd "$root"
  # shellcheck source=scripts/tools.sh
  source scripts/tools.sh
  need_build_tools
  cargo build --quiet --profile wasm -p shiftline-wasm --bin shiftline-solver --target wasm32-unknown-unknown
  wasm-bindgen --target web --out-dir "$out" --out-name solver \
    target/wasm32-unknown-unknown/wasm/shiftline-solver.wasm
  echo '{"type": "module"}' >"$out/package.json"
  [ -d bench/node_modules/highs ] || npm install --silent --no-package-lock --prefix bench
  if ! "$out/python/bin/python" -c 'import highspy' 2>/dev/null; then
    python3 -m venv "$out/python"
    "$out/python/bin/pip" install --quiet highspy
  fi
) >&2

exec node "$root/bench/solver.js" "$@"
