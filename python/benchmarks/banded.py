"""Prints an SDPA problem of many 3x3 blocks with unit diagonals, each tied to the next, so that its Schur matrix is banded."""

import argparse
import math
from collections.abc import Iterator


def lines(blocks: int) -> Iterator[str]:
    yield f"{4 * blocks - 1}\n{blocks}"
    yield " ".join(["3"] * blocks)
    yield " ".join(["1 1 1 0"] * (blocks - 1) + ["1 1 1"])
    for block in range(1, blocks + 1):
        yield f"0 {block} 1 2 {math.sin(block):.6f}\n0 {block} 1 3 1\n0 {block} 2 3 {math.cos(3 * block):.6f}"
    for block in range(1, blocks + 1):
        yield from (f"{4 * (block - 1) + i} {block} {i} {i} 1" for i in (1, 2, 3))
        if block < blocks:
            yield f"{4 * block} {block} 2 3 1\n{4 * block} {block + 1} 1 2 -1"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("blocks", type=int)
    print(*lines(parser.parse_args().blocks), sep="\n")
