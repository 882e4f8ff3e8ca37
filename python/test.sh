#!/usr/bin/env bash
# Builds the wheel and the command line, then runs ruff, mypy and the Python and C tests. Arguments go to pytest.
# Set PYTHON to an interpreter that has the packages in environment.yml; otherwise micromamba installs them under artifacts/.
set -euo pipefail
cd "$(dirname "$0")"
artifacts=$(dirname "$PWD")/artifacts

if [ -z "${PYTHON:-}" ]; then
    environment=$artifacts/python-env
    if ! cmp -s environment.yml "$environment/environment.yml"; then
        command -v micromamba >/dev/null || {
            echo "Install micromamba, or set PYTHON to an interpreter that has the packages in python/environment.yml." >&2
            exit 1
        }
        rm -rf "$environment"
        micromamba create --yes --quiet --prefix "$environment" --file environment.yml
        cp environment.yml "$environment/"
    fi
    export PYTHON=$environment/bin/python
fi

../build.sh --target Wheel
../build.sh --target Publish

# The tests import the installed wheel, not the sources beside them.
rm -rf "$artifacts/python-site"
"$PYTHON" -m pip install --quiet --no-index --no-deps --disable-pip-version-check --root-user-action ignore \
    --target "$artifacts/python-site" "$artifacts"/wheels/*.whl

status=0
"$PYTHON" -m ruff check . || status=1
"$PYTHON" -m ruff format --check . || status=1
"$PYTHON" -m mypy || status=1
PYTHONSAFEPATH=1 PYTHONPATH=$artifacts/python-site \
    "$PYTHON" -m pytest --junitxml "$artifacts/test-results/python.xml" "$@" || status=1
exit $status
