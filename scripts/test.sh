#!/usr/bin/env bash
# Runs every linter and test.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/tools.sh
need_test_tools
set -x

cargo fmt --all --check
npx eslint --max-warnings 0 .
npx tsc -p js/tsconfig.json
npx tsc -p js/tsconfig.service-worker.json
ruff check .
mypy tests/reference tests/random tests/rotas bench
cargo clippy --locked --workspace --all-targets -- -D warnings
cargo clippy --locked --workspace --exclude shiftline-cli --all-targets --target "$WASM_TARGET" -- -D warnings
cargo test --locked --workspace
scripts/random.sh --count 150
scripts/random-rotas.sh 1000..1300
SHIFTLINE_ENFORCE_BUDGETS=1 trunk build --release --offline
node --test --test-concurrency=1 --test-reporter=spec tests/*/*.test.js
