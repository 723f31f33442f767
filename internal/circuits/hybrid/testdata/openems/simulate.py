"""Solves a coupler's exported copper in openEMS 0.0.35.

    /usr/bin/python3 simulate.py NAME...

reads NAME.dxf and NAME.json beside this script, and adds the scattering matrix's columns to the latter. The metal is
thin and perfect, the substrate has no loss, and a chip is a plain resistor between its pads. Each port refers to its
feed's own impedance, at the DXF's line.
"""
import json
import os
import sys
import tempfile

import ezdxf
import numpy as np

np.float, np.int = float, int  # this openEMS predates their removal from NumPy
from CSXCAD import ContinuousStructure
from matplotlib.path import Path
from openEMS import openEMS

HERE = os.path.dirname(os.path.abspath(__file__))
FEED, MARGIN, COARSE = 13.0, 6.0, 0.7  # mm


def graded(fixed, largest, least):
    """Mesh lines through the fixed ones, whose cells grow by a third at most. Of two too close, the first given is kept."""
    kept = []
    for x in fixed:
        if all(abs(x - k) > least for k in kept):
            kept.append(x)
    kept = np.sort(kept)
    gaps = np.diff(kept)
    size = np.minimum(np.r_[largest, gaps], np.r_[gaps, largest]).clip(max=largest)
    lines = [kept[0]]
    for a, b in zip(kept, kept[1:]):
        x = np.linspace(a, b, 400)
        cell = np.min(size[:, None] + 0.3 * abs(x - kept[:, None]), axis=0).clip(max=largest)
        count = np.r_[0, np.cumsum(np.diff(x) / cell[1:])]
        lines += list(np.interp(np.linspace(0, count[-1], max(1, round(count[-1])) + 1), count, x)[1:])
    return lines


def solve(drawing, case, drive, hz):
    h = case["setting"]["height_m"] * 1e3
    fine = h / case.get("cells", 6)  # at the copper's edges
    outlines = [np.array([p.vec2 for p in line.points()]) for line in drawing.query('POLYLINE[layer=="COPPER"]')]
    paths = [Path(o) for o in outlines]
    is_metal = lambda p: any(path.contains_point(p) for path in paths)
    csx = ContinuousStructure()
    metal, edges, slants = csx.AddMetal("copper"), [], ([], [])
    lines = ([], [])
    for resistor in case.get("resistors") or []:
        (x0, y0), (x1, y1) = resistor["from_mm"], resistor["to_mm"]
        csx.AddLumpedElement("chip", ny=1, caps=False, R=resistor["ohm"]).AddBox([x0, y0, h], [x1, y1, h], priority=5)
        lines[1].extend([y0 * 1.000001, y1 * 1.000001])
    for outline in outlines:
        metal.AddPolygon(outline.T, "z", h, priority=10)
        for a, b in zip(outline, np.roll(outline, -1, axis=0)):
            along = abs(b - a) > 1e-5
            if along.all():
                for axis in (0, 1):
                    slants[axis].extend(np.linspace(a[axis], b[axis], int(abs(b - a)[axis] / (2 * fine)) + 2))
                continue
            axis = int(along[0])
            step = 1e-3 * np.eye(2)[axis]
            for share in (0.1, 0.5, 0.9):
                at = a + share * (b - a)
                if outward := int(is_metal(at - step)) - int(is_metal(at + step)):
                    edges.append((np.linalg.norm(b - a), axis, a[axis], outward))
    # The thirds rule: a metal edge lies a third of the way across its cell. Long edges come first.
    for _, axis, at, outward in sorted(edges, reverse=True):
        lines[axis].extend([at - outward * fine / 3, at + outward * 2 * fine / 3])

    corners = np.concatenate(outlines)
    low, high = corners.min(axis=0) - MARGIN, corners.max(axis=0) + MARGIN
    feeds, walls = [], ["MUR"] * 4
    for line in drawing.query('LINE[layer=="PORTS"]'):
        a, b = np.array(line.dxf.start.vec2), np.array(line.dxf.end.vec2)
        axis = int(abs(b - a)[0] > abs(b - a)[1])
        outward = -1 if is_metal((a + b) / 2 + 1e-3 * np.eye(2)[axis]) else 1
        far = a.copy()
        far[axis] += outward * FEED
        (high if outward > 0 else low)[axis] = far[axis]
        walls[2 * axis + (outward > 0)] = "PML_8"
        feeds.append((far, b, axis))
    grid = csx.GetGrid()
    grid.SetDeltaUnit(1e-3)
    for axis in (0, 1):
        inside = [x for x in lines[axis] if all(a != axis or abs(x - b[axis]) > fine for _, b, a in feeds)]
        loose = [x for x in slants[axis] if all(abs(x - k) > fine for k in inside)]
        grid.SetLines("xy"[axis], graded([low[axis], high[axis]] + inside + loose, COARSE, 0.55 * fine))
    grid.SetLines("z", graded([0, h - fine, h, h + fine, h + MARGIN], 1.5 * COARSE, 0))
    csx.AddMaterial("substrate", epsilon=case["setting"]["er"]).AddBox([*low, 0], [*high, h])

    step = 1 / (3e8 * np.sqrt(sum((np.diff(grid.GetLines(axis)).min() * 1e-3) ** -2 for axis in "xyz")))
    fdtd = openEMS(NrTS=int(10 / hz.mean() / step), EndCriteria=1e-5)
    fdtd.SetCSX(csx)
    fdtd.SetGaussExcite(1.1 * hz.mean(), 1.1 * hz.mean())
    fdtd.SetBoundaryCond(walls + ["PEC", "MUR"])
    ports = [
        fdtd.AddMSLPort(i + 1, metal, [*far, h], [*near, 0], "xy"[axis], "z", excite=-int(i == drive), FeedShift=6.3, MeasPlaneShift=FEED - 1.5, priority=10)
        for i, (far, near, axis) in enumerate(feeds)
    ]
    with tempfile.TemporaryDirectory() as folder:
        fdtd.Run(folder, numThreads=1)
        for port in ports:
            port.ReadUIData(folder, hz)
        os.chdir(HERE)
    # One smooth impedance and phase constant, from the port with the most power leaving, serve all.
    best = max((p for i, p in enumerate(ports) if i != drive), key=lambda p: abs(p.uf_tot).mean())
    z, beta = best.Z_ref.real.mean(), hz * (best.beta.real / hz).mean()
    turn = [np.exp(1j * beta * (FEED - p.measplane_shift) * 1e-3) for p in ports]
    incident = (ports[drive].uf_tot + z * ports[drive].if_tot) / turn[drive]
    return z, [(p.uf_tot - z * p.if_tot) * t / incident for p, t in zip(ports, turn)]


def simulate(name):
    path = os.path.join(HERE, name + ".json")
    case, drawing = json.load(open(path)), ezdxf.readfile(os.path.join(HERE, name + ".dxf")).modelspace()
    hz = np.linspace(0.8, 1.2, 81) * (case["setting"]["LowHz"] + case["setting"]["HighHz"]) / 2
    case["hz"], case["columns"] = [round(f) for f in hz], []
    for drive in range(case["drives"]):
        z, column = solve(drawing, case, drive, hz)
        case["feed_ohm"] = round(z, 2)
        case["columns"].append([[[round(v.real, 4), round(v.imag, 4)] for v in s] for s in column])
    with open(path, "w") as out:
        json.dump(case, out, separators=(",", ":"))
        out.write("\n")


if __name__ == "__main__":
    for name in sys.argv[1:]:
        simulate(name)
