"""Writes a satisfiable problem and an unsatisfiable one."""

import gzip
from itertools import combinations
from pathlib import Path


def dimacs(clauses: list[list[int]]) -> bytes:
    head = f"p cnf {max(map(max, clauses))} {len(clauses)}\n"
    return (head + "".join(" ".join(map(str, clause)) + " 0\n" for clause in clauses)).encode()


def placements(rows: int, columns: int, diagonals: bool) -> list[list[int]]:
    """Each row has a piece, and no two pieces share a column, or perhaps a diagonal."""
    clauses = [[row * columns + column + 1 for column in range(columns)] for row in range(rows)]
    for a, b in combinations(range(rows * columns), 2):
        down, across = b // columns - a // columns, abs(b % columns - a % columns)
        if across == 0 or (diagonals and down == across):
            clauses.append([-a - 1, -b - 1])
    return clauses


Path("queens.cnf").write_bytes(dimacs(placements(20, 20, True)))
Path("pigeons.cnf.gz").write_bytes(gzip.compress(dimacs(placements(9, 8, False)), mtime=0))
