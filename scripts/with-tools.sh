#!/usr/bin/env bash
# Runs a command with the build tools on PATH, such as: scripts/with-tools.sh trunk serve
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/tools.sh
need_build_tools
exec "$@"
