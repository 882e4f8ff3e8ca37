from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, get_args

from numpy.typing import NDArray

from . import _native, _structs
from ._blocks import Vector

TargetKind: TypeAlias = Literal["mu", "gap", "objective-loss", "smallest-eigenvalue", "condition-number"]
Side: TypeAlias = Literal["x", "s"]


@dataclass(frozen=True)
class Target:
    """Where on the central path to stop, such as `Target("gap", 0.1)`. The last two kinds measure one block."""

    kind: TargetKind
    value: float
    block: int = 0

    def _to_native(self) -> _structs.Target:
        return _structs.Target(
            _native.choice(self.kind, get_args(TargetKind), "kind"), self.value, _native.int32(self.block, "block")
        )


@dataclass(frozen=True)
class Barrier:
    """One block's Tsallis barrier in a centre. With `relative_eta`, eta is measured against the block's own scale."""

    q: float
    eta: float
    weight: float = 1.0
    side: Side = "x"
    relative_eta: bool = False

    def _to_native(self) -> _structs.Barrier:
        return _structs.Barrier(
            self.q, self.eta, self.weight, _native.choice(self.side, get_args(Side), "side"), self.relative_eta
        )


@dataclass(frozen=True, eq=False)
class Gradient:
    """A gradient in the data: in b, in the dense blocks of C, and in the value of each of `Problem.constraint_entries`."""

    b: Vector
    c: list[NDArray[Any]]
    a: Vector
