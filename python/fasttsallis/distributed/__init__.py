"""Batches on a Dask cluster, with the results file and the resume of `fasttsallis batch`."""

from ._batches import Limits, solve_files, solve_parameters

__all__ = ["Limits", "solve_files", "solve_parameters"]
