"""Manifold's side of the benchmarks of solids. `src/solids/peer.rs` says how it is called and what it prints.

It rounds the input to binary64, and its validation looks only at how the triangles connect.
"""

import operator
import os
import signal
import sys
import time
from fractions import Fraction
from pathlib import Path

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64

BOOLEANS = {"union": operator.add, "intersection": operator.xor, "difference": operator.sub}


def read_mesh(file: str) -> Mesh64:
    """The triangles of an OFF file with fractions."""
    words = Path(file).read_text().split()
    end = 4 + 3 * int(words[1])
    vertices = np.array([float(Fraction(word)) for word in words[4:end]]).reshape(-1, 3)
    triangles = np.array(words[end:], dtype=np.uint64).reshape(-1, 4)[:, 1:]
    return Mesh64(vertices, np.ascontiguousarray(triangles))


def results(operation: str, first: Manifold, others: list[Manifold]) -> list[Manifold]:
    """Solids that together are the answer."""
    if operation == "xor":
        return [first - others[0], others[0] - first]
    if operation == "nfp":
        return [first.minkowski_sum(others[0].scale((-1, -1, -1)))]
    for other in others:
        first = BOOLEANS[operation](first, other)
        # Manifold is lazy, and would otherwise turn a chain of differences into one.
        first.num_tri()
    return [first]


def once(operation: str, files: list[str]) -> str:
    """The line that tells of one run."""
    start = time.perf_counter()
    meshes = [read_mesh(file) for file in files]
    read = time.perf_counter()
    first, *others = [Manifold(mesh) for mesh in meshes]
    validated = time.perf_counter()
    solids = results(operation, first, others)
    for solid in solids:
        solid.to_mesh64()
    done = time.perf_counter()
    return f"{read - start} {validated - read} {done - validated} {sum(solid.volume() for solid in solids)}"


def main() -> None:
    operation, runs, patience, *files = sys.argv[1:]
    # Manifold starts a thread for each core that it may use.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    start = time.perf_counter()
    for _ in range(int(runs)):
        signal.alarm(int(patience))
        try:
            print(once(operation, files), flush=True)
        except ManifoldError:
            print("declined")
            break
        if time.perf_counter() - start >= 15:
            break


if __name__ == "__main__":
    main()
