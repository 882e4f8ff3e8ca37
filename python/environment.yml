# What test.sh needs. The linters and CVXPY's test suite are pinned, since their checks change between releases.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - numpy
  - scipy
  - cvxpy-base=1.9
  - clarabel
  - scs
  - distributed
  - pip
  - pytest
  - ruff=0.16
  - mypy=1.20
