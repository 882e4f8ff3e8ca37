#!/usr/bin/env bash
# Runs a target of build.cake, such as ./build.sh --target Test. List them with --description.
set -euo pipefail
cd "$(dirname "$0")"
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
dotnet tool restore >&2
exec dotnet cake "$@"
