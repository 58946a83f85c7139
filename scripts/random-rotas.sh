#!/usr/bin/env bash
# Has the Python reference recount the rota of every scenario in tests/rotas, and then holds the search to a
# brute force on random ones. The argument is their seeds, such as 0..100.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/tools.sh
need_rust
need_python_tools
cargo build --quiet --locked -p shiftline-cli
python3 tests/rotas/accept.py target/debug/shiftline
ROTA_SEEDS=${1:-0..5000} cargo test --quiet --locked -p shiftline-rota --test random the_search -- --nocapture
