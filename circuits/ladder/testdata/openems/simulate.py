"""Full-wave answers for microstrip discontinuities, from openEMS 0.0.35.

    /usr/bin/python3 simulate.py [NAME...]

writes NAME.json beside this script. Strips are perfect and have no thickness, and the substrate has no loss.
S-parameters refer to the feed line's own impedance, at the edges of the structure. Port 1 is at the source end.
"""
import json
import os
import sys
import tempfile

import numpy as np

np.float, np.int = float, int  # this openEMS predates their removal from NumPy
from CSXCAD import ContinuousStructure
from openEMS import openEMS

LAMINATE = dict(er=3.66, h=0.762, feed=1.66, via=0.4, top=9e9)
ALUMINA = dict(er=9.8, h=0.635, feed=0.62, via=0.3, top=12e9)
FR4 = dict(er=4.4, h=1.6, feed=3.06, via=0.6, top=5e9)
PTFE = dict(er=2.2, h=0.787, feed=2.42, via=0.5, top=9e9)
# Each part is (kind, width, length) in mm. Parts run from the source to the load.
CASES = {
    "open-stub": (LAMINATE, [("open", 1.66, 8)]),
    "short-stub": (LAMINATE, [("short", 1.66, 13)]),
    "cross": (LAMINATE, [("open", 1.2, 7), ("open", 1.2, 10)]),
    "step": (LAMINATE, [("line", 5, 14)]),
    "wide-cross": (LAMINATE, [("open", 4, 8), ("open", 4, 8)]),
    "wide-short-stub": (LAMINATE, [("short", 4.5, 12)]),
    "large-step": (LAMINATE, [("line", 0.4, 6), ("line", 5, 10), ("line", 0.4, 6)]),
    "wide-open-stub": (LAMINATE, [("open", 4.5, 8)]),
    "narrow-short-stub": (LAMINATE, [("short", 0.7, 13)]),
    "alumina-short-stub": (ALUMINA, [("short", 2, 7)]),
    "open-stub-fine": (dict(LAMINATE, cells=14), [("open", 1.66, 8)]),
    "fr4-open-stub": (FR4, [("open", 6, 12)]),
    "fr4-short-stub": (FR4, [("short", 2, 20)]),
    "narrow-line-open-stub": (dict(LAMINATE, feed=0.45), [("open", 5, 8)]),
    "narrow-line-cross": (dict(LAMINATE, feed=0.45), [("open", 4, 7), ("open", 1, 10)]),
    "narrow-line-wide-cross": (dict(LAMINATE, feed=0.45), [("open", 4, 7), ("open", 4, 10)]),
    "unequal-cross": (LAMINATE, [("open", 4, 7), ("open", 0.5, 10)]),
    "stub-at-wide-line": (LAMINATE, [("open", 3, 7), ("line", 5, 8)]),
    "stub-at-narrow-line": (LAMINATE, [("open", 4, 7), ("line", 0.3, 8)]),
    "squat-ladder": (LAMINATE, [("open", 4.5, 0.76), ("line", 5.26, 1.52), ("short", 5.67, 0.76), ("open", 0.3, 0.76)]),
    "synthesised-ladder": (LAMINATE, [("line", 5.85, 9.53), ("short", 4.57, 2.62), ("line", 0.27, 2.49)]),
    "alumina-cross": (ALUMINA, [("open", 0.62, 3.5), ("open", 1.2, 5)]),
    "alumina-step": (ALUMINA, [("line", 2, 7)]),
    "fr4-cross": (FR4, [("open", 2.5, 12), ("open", 3.5, 17)]),
    "fr4-step": (FR4, [("line", 9, 22)]),
    "ptfe-open-stub": (PTFE, [("open", 3.2, 9)]),
    "ptfe-short-stub": (PTFE, [("short", 1.5, 16)]),
    "ptfe-cross": (PTFE, [("open", 1.5, 8), ("open", 2.2, 12)]),
    "ptfe-step": (PTFE, [("line", 0.8, 16)]),
}
FEED, MARGIN, COARSE = 15.0, 7.0, 0.5


def graded(fixed, largest):
    """Mesh lines through the fixed ones, whose cells grow by a third at most."""
    fixed = np.unique(np.round(fixed, 6))
    gaps = np.diff(fixed)
    size = np.minimum(np.r_[largest, gaps], np.r_[gaps, largest]).clip(max=largest)
    lines = [fixed[0]]
    for a, b in zip(fixed, fixed[1:]):
        x = np.linspace(a, b, 400)
        cell = np.min(size[:, None] + 0.3 * abs(x - fixed[:, None]), axis=0).clip(max=largest)
        count = np.r_[0, np.cumsum(np.diff(x) / cell[1:])]
        lines += list(np.interp(np.linspace(0, count[-1], max(1, round(count[-1])) + 1), count, x)[1:])
    return lines


def thin(lines, least):
    """Drops lines that would make a cell much smaller than the rest."""
    kept = []
    for x in sorted(lines):
        if not kept or x - kept[-1] > least:
            kept.append(x)
    return kept


def simulate(name):
    board, parts = CASES[name]
    h, feed, fine = board["h"], board["feed"], board["h"] / board.get("cells", 7)
    csx = ContinuousStructure()
    metal = csx.AddMetal("copper")
    xs, ys = [], []

    def edge(lines, at, outward):
        """The thirds rule: a metal edge lies a third of the way across its cell."""
        lines += [at - outward * fine / 3, at + outward * 2 * fine / 3]

    for side in (1, -1):
        edge(ys, side * feed / 2, side)
    # Stubs that follow each other share a junction, which is as wide as the wider line that meets it.
    groups = []
    for part in parts:
        if part[0] != "line" and groups and groups[-1][0][0] != "line":
            groups[-1].append(part)
        else:
            groups.append([part])
    widths = [feed] + [group[0][1] if group[0][0] == "line" else 0 for group in groups] + [feed]
    widths = [w or max(widths[i - 1], widths[i + 1]) for i, w in enumerate(widths)]
    end, reach, side = 0, {1: max(widths) / 2, -1: max(widths) / 2}, 1
    for group, before, through in zip(groups, widths, widths[1:]):
        span = group[0][2] if group[0][0] == "line" else max(w for _, w, _ in group)
        metal.AddBox([end, -through / 2, h], [end + span, through / 2, h], priority=10)
        if before != through:
            edge(xs, end, np.sign(before - through))
        edge(ys, through / 2, 1)
        edge(ys, -through / 2, -1)
        middle, end = end + span / 2, end + span
        for kind, w, length in [] if group[0][0] == "line" else group:
            tip = through / 2 + length
            if kind == "short":  # the length runs to the via's centre, and the strip ends 0.15 mm past its rim
                r = board["via"] / 2
                metal.AddCylinder([middle, side * tip, 0], [middle, side * tip, h], r * 1.001, priority=10)
                xs += list(middle + np.linspace(-r, r, 7))
                ys += list(side * tip + np.linspace(-r, r, 7))
                tip += r + 0.15
            metal.AddBox([middle - w / 2, 0, h], [middle + w / 2, side * tip, h], priority=10)
            edge(xs, middle - w / 2, -1)
            edge(xs, middle + w / 2, 1)
            edge(ys, side * tip, side)
            reach[side], side = max(reach[side], tip), -side
    if widths[-2] != feed:
        edge(xs, end, np.sign(widths[-2] - feed))
    left, right, low, high = -FEED, end + FEED, -reach[-1] - MARGIN, reach[1] + MARGIN
    grid, least = csx.GetGrid(), min(fine / 2, board["via"] / 6.1)
    grid.SetDeltaUnit(1e-3)
    grid.SetLines("x", graded(thin(xs + [left, right], least), COARSE))
    grid.SetLines("y", graded(thin(ys + [low, high, 0], least), 1.4 * COARSE))
    grid.SetLines("z", graded([0, h - fine, h, h + fine, h + MARGIN], 2 * COARSE))
    csx.AddMaterial("substrate", epsilon=board["er"]).AddBox([left, low, 0], [right, high, h])

    cell = [np.diff(grid.GetLines(axis)).min() * 1e-3 for axis in "xyz"]
    step = 1 / (3e8 * np.sqrt(sum(c**-2 for c in cell)))
    fdtd = openEMS(NrTS=int((2.6e-9 if name.endswith("cross") else 1.6e-9) * max(1, 9e9 / board["top"]) / step), EndCriteria=1e-6)
    fdtd.SetCSX(csx)
    fdtd.SetGaussExcite(0.55 * board["top"], 0.55 * board["top"])
    fdtd.SetBoundaryCond(["PML_8", "PML_8", "MUR", "MUR", "PEC", "MUR"])
    ports = [
        fdtd.AddMSLPort(1, metal, [left, -feed / 2, h], [0, feed / 2, 0], "x", "z", excite=-1, FeedShift=4.5, MeasPlaneShift=9, priority=10),
        fdtd.AddMSLPort(2, metal, [right, -feed / 2, h], [end, feed / 2, 0], "x", "z", MeasPlaneShift=9, priority=10),
    ]
    hz = np.linspace(1e9, board["top"], round((board["top"] - 1e9) / 25e6) + 1)
    here = os.path.dirname(os.path.abspath(__file__))
    with tempfile.TemporaryDirectory() as folder:
        fdtd.Run(folder, numThreads=1)
        for port in ports:
            port.ReadUIData(folder, hz)
        os.chdir(here)
    # One smooth impedance and phase constant serve both ports: the probes' own are noisy at a transmission zero.
    weight = abs(ports[1].uf_tot) / abs(ports[1].uf_tot).max()
    z = np.polyval(np.polyfit(hz / 1e9, ports[1].Z_ref.real, 1, w=weight), hz / 1e9)
    beta = hz * np.polyval(np.polyfit(hz / 1e9, ports[1].beta.real / hz, 1, w=weight), hz / 1e9)
    turn = [np.exp(1j * beta * (FEED - p.measplane_shift) * 1e-3) for p in ports]
    incident = (ports[0].uf_tot + z * ports[0].if_tot) / turn[0]
    s11, s21 = ((p.uf_tot - z * p.if_tot) * t / incident for p, t in zip(ports, turn))
    pairs = lambda s: [[round(v.real, 4), round(v.imag, 4)] for v in s]
    with open(os.path.join(here, name + ".json"), "w") as out:
        json.dump(dict(
            er=board["er"], height_mm=h, feed_mm=feed, via_mm=board["via"], feed_ohm=round(z[0], 2),
            parts=[dict(kind=k, width_mm=w, length_mm=l) for k, w, l in parts],
            from_hz=hz[0], to_hz=hz[-1], s11=pairs(s11), s21=pairs(s21),
        ), out, separators=(",", ":"))
        out.write("\n")


if __name__ == "__main__":
    for case in sys.argv[1:] or CASES:
        simulate(case)
