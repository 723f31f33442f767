"""Writes freefem_lines.json and freefem_pairs.json: full-wave modes of thick strips, by Debian's FreeFEM 4.11.

    python3 freefem.py [lines] [pairs]

It needs the packages freefem++ and libfreefem++, and about a quarter of an hour. modes.edp holds the field problem, which shares
no formula with the closed forms. Impedances are by power and current, and the metal is smooth copper.
"""
import itertools
import json
import math
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import cases

PAIRS = [(0.15, 0.15), (0.2, 2), (0.6, 0.3), (1, 1), (2, 0.1), (2, 0.5), (3, 4), (5, 0.5), (9, 0.15)]  # width and gap, in heights
STEPS = [1, 4, 8, 11, 14, 16, 18, 20]  # small enough that the solver stays on its mode


def solve(er, height, thickness, u, g=0, odd=False, attempt=0):
    """One mode's impedance, permittivity and conductor loss in Np/m, by f·h."""
    mesh_error = (0.005 if g else 0.002) * 0.9**attempt  # single lines are judged more finely
    arguments = [er, u, thickness / height, g, int(odd), mesh_error, *STEPS]
    out = subprocess.run(["FreeFem++-nw", "-v", "0", "modes.edp", "--", *map(str, arguments)], check=True, text=True, capture_output=True,
        env=dict(os.environ, FF_LOADPATH="/usr/lib/freefem++", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")).stdout
    modes, last = {}, None
    for fn, ohm, eeff, squares in (map(float, row.split()[1:]) for row in out.splitlines() if row.startswith("mode")):
        if last and not 0.8 < ohm / last < 1.25:
            # Now and then a mesh has a false solution with no current; another mesh does not.
            assert attempt < 4, f"lost the mode of {arguments}"
            return solve(er, height, thickness, u, g, odd, attempt + 1)
        sheet = math.sqrt(math.pi * fn * 1e6 / height * 4e-7 * math.pi / 5.8e7)
        values = dict(ohm=ohm, eeff=eeff, conductor=sheet * squares / height / (2 * ohm))
        modes[fn], last = {key: float(f"{value:.5g}") for key, value in values.items()}, ohm
    return modes


def lines(board, u):
    modes = solve(*board, u)
    return [dict(cases.line(*board, u, fn), **modes[fn]) for fn in cases.FREQUENCIES]


def pairs(board, size):
    (u, g), rows = size, []
    for odd in False, True:
        modes = solve(*board, u, g, odd)
        rows += [dict(cases.line(*board, u, fn), gap=round(g * board[1], 9), odd=odd, **modes[fn]) for fn in cases.FREQUENCIES]
    return rows


SETS = dict(lines=(lines, cases.WIDTHS), pairs=(pairs, PAIRS))
for name in sys.argv[1:] or SETS:
    rows_of, sizes = SETS[name]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        rows = sum(pool.map(lambda case: rows_of(*case), itertools.product(cases.BOARDS, sizes)), [])
    with open(f"freefem_{name}.json", "w") as out:
        out.write("[\n" + ",\n".join(json.dumps(row) for row in rows) + "\n]\n")
