"""S-parameters of microstrip copper by openEMS, on one thread.

    python3 openems.py LAYOUT.json OUT.json CELL_MM [PORT ...]

The layout has the keys of the files here: er, height_mm, copper (polygons in
millimetres, with sides along the axes), vias, ports along y, and hz; it may have
loss_tangent, and air, the wavelengths of it round the copper. CELL_MM is the size of the cells at the metal's edges. Each port
named, or else every one, is driven in turn. The metal is thin and perfect,
and S is normalised to the feeds.
"""
import json
import os
import sys
import tempfile
import time

import numpy as np
from CSXCAD import ContinuousStructure
from openEMS import openEMS

np.float, np.int = float, int  # openEMS 0.0.35 uses these aliases, which NumPy 1.24 dropped

layout = json.load(open(sys.argv[1]))
out, cell = os.path.abspath(sys.argv[2]), float(sys.argv[3])
er, h, hz = layout["er"], layout["height_mm"], np.array(layout["hz"])
copper = [np.array(p) for p in layout["copper"]]
low, high = np.min(np.vstack(copper), axis=0), np.max(np.vstack(copper), axis=0)
wavelength = 3e11 / hz[-1]
largest = min(wavelength / np.sqrt(er) / 25, 8 * cell)
air, feed = float(layout.get("air", 0.25)) * wavelength, 12 * h + 4 * largest
# Each port is (x, y from, y to, the direction in which its feed leaves).
ports = [(x, min(a, b), max(a, b), -1 if x < (low[0] + high[0]) / 2 else 1) for x, a, _, b in layout["ports"]]
copper += [np.array([[x, a], [x + 999 * s, a], [x + 999 * s, b], [x, b]]) for x, a, b, s in ports]


def is_metal(at):
    for polygon in copper:
        a, b = polygon, np.roll(polygon, -1, axis=0)
        if np.sum(((a[:, 1] > at[1]) != (b[:, 1] > at[1])) & (a[:, 0] > at[0])) % 2:
            return True
    return False


def edge_lines(axis):
    """A sheet's edge acts as if a third of a cell beyond its last line. The longest edges come first."""
    edges = []
    for polygon in copper:
        for a, b in zip(polygon, np.roll(polygon, -1, axis=0)):
            if abs(a[axis] - b[axis]) > 1e-6 or abs(a[axis]) > 500:
                continue
            step, ends = np.eye(2)[axis] * 1e-4, np.clip([a, b], low - 5, high + 5)
            sides = [is_metal(p - step) - is_metal(p + step) for p in np.linspace(*ends, 101)[1:-1]]
            if any(sides):
                edges.append((np.count_nonzero(sides) * np.linalg.norm(ends[1] - ends[0]), a[axis], np.sign(sum(sides))))
    return [at + outward * share * cell for _, at, outward in sorted(edges, reverse=True) for share in (-1 / 3, 2 / 3)]


def graded(fixed, lo, hi, inside):
    """Fills in between the fixed lines, of which earlier ones win a clash."""
    kept = []
    for line in fixed:
        if all(abs(line - other) > 0.5 * cell for other in kept):
            kept.append(line)
    ends = sorted(set(kept + [lo, hi]))
    lines = [ends[0]]
    for a, b in zip(ends, ends[1:]):
        x = np.linspace(a, b, 400)
        distance = np.min(np.abs(x[:, None] - np.array(kept)), axis=1)
        limit = np.where((x >= inside[0]) & (x <= inside[1]), largest, wavelength / 22)
        count = np.cumsum(1 / np.minimum(cell + 0.35 * distance, limit)) * (x[1] - x[0])
        n = max(1, int(np.ceil(count[-1] - 0.2)))
        lines += list(np.interp(np.arange(1, n) * count[-1] / n, count, x)) + [b]
    return np.array(lines)


def solve(driven):
    directions = [s for *_, s in ports]
    left = low[0] - (feed + 8 * largest if -1 in directions else air)
    right = high[0] + (feed + 8 * largest if 1 in directions else air)
    via_lines = [[v[axis] + d * v[2] for v in layout["vias"] for d in (-0.85, 0.85)] for axis in (0, 1)]
    xs = graded(edge_lines(0) + via_lines[0], left, right, (left if -1 in directions else low[0], right if 1 in directions else high[0]))
    ys = graded(via_lines[1] + edge_lines(1), low[1] - air, high[1] + air, (low[1], high[1]))
    csx = ContinuousStructure()
    grid = csx.GetGrid()
    grid.SetDeltaUnit(1e-3)
    grid.SetLines("x", xs)
    grid.SetLines("y", ys)
    grid.SetLines("z", graded([0, h, h - cell, h + cell], 0, h + air, (0, h)))
    kappa = float(2 * np.pi * hz.mean() * 8.854e-12 * er * layout.get("loss_tangent", 0))
    csx.AddMaterial("board", epsilon=er, kappa=kappa).AddBox([xs[0], ys[0], 0], [xs[-1], ys[-1], h])
    metal = csx.AddMetal("metal")
    for polygon in copper:
        metal.AddPolygon(np.clip(polygon, [left, -999], [right, 999]).T, "z", h, priority=10)
    for x, y, r in layout["vias"]:  # a square tube of side 1.7 r acts as a round one of radius r
        metal.AddBox([x - 0.851 * r, y - 0.851 * r, 0], [x + 0.851 * r, y + 0.851 * r, h], priority=10)
    fdtd = openEMS(NrTS=int(36 / hz.mean() / (1.6e-12 * cell)), EndCriteria=1e-4)
    fdtd.SetCSX(csx)
    # Without a via to drain it, what a wide pulse holds of DC would never die away.
    fdtd.SetGaussExcite(float(hz.mean()), float((0.8 if layout["vias"] else 0.5) * hz.mean()))
    fdtd.SetBoundaryCond(["PML_8" if s in directions else "MUR" for s in (-1, 1)] + ["MUR", "MUR", "PEC", "MUR"])
    lines = []
    for n, (x, a, b, s) in enumerate(ports):
        end = left if s < 0 else right
        lines.append(fdtd.AddMSLPort(n + 1, metal, [end, a, h], [x, b, 0], "x", "z", excite=-1 if n == driven else 0,
                                     FeedShift=10 * largest, MeasPlaneShift=abs(end - x) - 5 * h, priority=10))
    with tempfile.TemporaryDirectory() as folder:
        fdtd.Run(folder, numThreads=1)
        waves = []
        for line, (x, _, _, s) in zip(lines, ports):
            line.CalcPort(folder, hz)
            # Three probes give the feed's impedance and β, poorly near a standing wave's null: so smooth them.
            ohms, beta = np.median(line.Z_ref.real), np.median(line.beta.real / hz) * hz
            shift = np.exp(1j * beta * (abs((left if s < 0 else right) - x) - line.measplane_shift) * 1e-3)
            waves.append(((line.uf_tot + ohms * line.if_tot) / shift, (line.uf_tot - ohms * line.if_tot) * shift, ohms))
        os.chdir("/")
    layout["feed_ohm"] = round(waves[driven][2], 2)
    for n, (_, leaving, _) in enumerate(waves):
        layout["s"][f"{n + 1}{driven + 1}"] = [[round(v.real, 4), round(v.imag, 4)] for v in leaving / waves[driven][0]]


layout["s"], layout["cell_mm"], started = {}, cell, time.process_time()
for port in sys.argv[4:] or range(1, len(ports) + 1):
    solve(int(port) - 1)
layout["cpu_seconds"] = round(time.process_time() - started)
with open(out, "w") as file:
    json.dump(layout, file, separators=(",", ":"))
