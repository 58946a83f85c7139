#!/usr/bin/env bash
# Builds the page and serves it on loopback. Arguments go to Trunk, such as --port 9000.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/tools.sh
need_build_tools
# People copy dist/ to their servers, so it must not hold Trunk's reload script.
export TRUNK_SERVE_NO_AUTORELOAD=true
exec trunk serve --release --offline "$@"
