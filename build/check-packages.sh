#!/usr/bin/env bash
# Uses the packages as a stranger would, outside the checkout: first those in artifacts/packages, then those built from a
# clone of the last commit. Needs Linux and OpenBLAS. Start it with ./build.sh --target CheckPackages.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

# Runs a command whose output must match a pattern.
expect() {
    local pattern=$1 output
    shift
    output=$("$@")
    [[ $output =~ $pattern ]] || { echo "Expected '$pattern' from $*, but got: $output" >&2; exit 1; }
    echo "ok: $pattern"
}

# Empty files under the library's names hide the real one from the loader.
without_openblas() {
    mkdir -p "$scratch/hidden"
    touch "$scratch"/hidden/libopenblas.so{,.0,.3}
    env -u FASTTSALLIS_OPENBLAS LD_LIBRARY_PATH="$scratch/hidden" "$@"
}

# A private package cache keeps any earlier FastTsallis of the same version out of the check.
configure() {
    local packages=$1
    cat > nuget.config <<XML
<configuration>
  <config><add key="globalPackagesFolder" value="$PWD/cache" /></config>
  <packageSources><add key="built" value="$packages" /></packageSources>
</configuration>
XML
    mkdir cache
}

check_library() {
    local version=$1
    dotnet new console --output app --no-restore > /dev/null
    cp "$checkout/build/package-check/Program.cs" app
    dotnet add app package FastTsallis --version "$version" --no-restore > /dev/null
    dotnet build app --configuration Release --output out -warnaserror --verbosity quiet
    expect '^Optimal 22500.0 OpenBlas$' dotnet out/app.dll
    expect '^Optimal 22500.0 Managed$' without_openblas dotnet out/app.dll
}

check_tool() {
    local version=$1 example=$checkout/examples/petersen-maxcut.dat-s
    dotnet tool install FastTsallis.Cli --version "$version" --tool-path tool > /dev/null
    local solved='"status":"optimal","primalObjective":12\.(5000|4999)'
    expect "$solved" tool/fasttsallis solve "$example" --json --quiet --backend openblas
    expect '"openBlasLibrary":null' without_openblas tool/fasttsallis info --json
    expect "$solved" without_openblas tool/fasttsallis solve "$example" --json --quiet
}

check() {
    local root=$1 version
    version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' "$root/Directory.Build.props")
    echo "== $root/artifacts/packages"
    cd "$(mktemp -d "$scratch/user.XXXXXX")"
    configure "$root/artifacts/packages"
    check_library "$version"
    check_tool "$version"
    for file in FastTsallis.dll FastTsallis.xml FastTsallis.Native.dll FastTsallis.Simd.dll README.md; do
        expect "/$file" find "cache/fasttsallis/$version" -name "$file"
    done
    expect snupkg ls "$root/artifacts/packages"
}

check "$checkout"
git clone --quiet "file://$checkout" "$scratch/clone"
"$scratch/clone/build.sh" --target Pack
check "$scratch/clone"
echo "The packages work."
