#!/usr/bin/env bash
# Holds the solver to HiGHS on random scenarios. Arguments go to tests/random/run.py, such as --count 100.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/tools.sh
need_rust
need_python_tools
# A debug build also checks for overflow, and that each reported plan passes the recount.
cargo build --quiet --locked -p shiftline-cli
exec python3 tests/random/run.py target/debug/shiftline "$@"
