#!/usr/bin/env bash
# Writes the site, the single file and the JavaScript package to dist/.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/tools.sh
need_build_tools
exec trunk build --release --offline "$@"
