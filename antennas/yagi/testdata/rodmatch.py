"""Writes rodmatch.json: the impedance of gamma- and T-matched antennas, solved as wires.

NEC-2's point matching gives such small loops a false loss of about 1 dB, so this is
Galerkin's method on the mixed-potential equation with triangle functions
(Harrington, Field Computation by Moment Methods, chapter 4). Lengths are in wavelengths.
"""
import json

import numpy as np

K, ETA = 2 * np.pi, 376.73


def solve(wires, feed):
    """wires are (start, end, radius); feed is the node that holds a 1 V gap."""
    starts, ends, radii = [], [], []
    for a, b, radius in wires:
        a, b = np.array(a, float), np.array(b, float)
        length = np.linalg.norm(b - a)
        n = 2 * int(np.ceil(length / (2 * (0.008 if length < 0.16 else 0.022))))
        points = a + np.outer(np.linspace(0, 1, n + 1), b - a)
        starts, ends, radii = starts + list(points[:-1]), ends + list(points[1:]), radii + [radius] * n
    starts, ends, radii = np.array(starts), np.array(ends), np.array(radii)
    size = np.linalg.norm(ends - starts, axis=1)
    axis = (ends - starts) / size[:, None]
    x, w = np.polynomial.legendre.leggauss(8)
    x, w = (x + 1) / 2, w / 2
    at = starts[:, None] + x[None, :, None] * (ends - starts)[:, None]
    # The 1/R part of the inner integral is exact, and the rest takes two Gauss points.
    d = at[:, :, None] - starts[None, None]
    z = (d * axis).sum(-1)
    rho2 = np.maximum((d * d).sum(-1) - z * z, 0) + (radii[:, None, None] ** 2 + radii**2) / 2
    flat = (np.arcsinh((size - z) / np.sqrt(rho2)) + np.arcsinh(z / np.sqrt(rho2))) / size + 0j
    ramp = ((np.sqrt(rho2 + (size - z) ** 2) - np.sqrt(rho2 + z * z)) / size + z * flat) / size
    for t in 0.5 + np.array([-1, 1]) / np.sqrt(12):
        r = np.sqrt(rho2 + (t * size - z) ** 2)
        rest = (np.exp(-1j * K * r) - 1) / r / 2
        flat, ramp = flat + rest, ramp + t * rest
    count = len(size)
    halves = np.zeros((count, 2, count, 2), complex)
    for i, outer in enumerate((1 - x, x)):
        for j, inner in enumerate((flat - ramp, ramp)):
            vector = np.einsum("q,mqn->mn", w * outer, inner) * np.outer(size, size) * (axis @ axis.T)
            scalar = np.einsum("q,mqn->mn", w, flat) * (2 * i - 1) * (2 * j - 1)
            halves[:, i, :, j] = 1j * ETA / (4 * np.pi) * (K * vector - scalar / K)
    nodes = {}
    for m in range(count):
        for side, p in enumerate((starts[m], ends[m])):
            nodes.setdefault(tuple(np.round(p, 9) + 0), []).append(2 * m + side)
    bases, volts = [], []
    for p, met in nodes.items():
        for other in met[1:]:
            row = np.zeros(2 * count)
            row[met[0]], row[other] = 2 * (met[0] % 2) - 1, 1 - 2 * (other % 2)
            bases.append(row)
            volts.append(float(np.allclose(p, feed)))
    bases, volts = np.array(bases), np.array(volts)
    return 1 / (volts @ np.linalg.solve(bases @ halves.reshape(2 * count, -1) @ bases.T, volts))


def case(kind, driver, diameter, rod, length, spacing, beam):
    def on(y, z=0):
        return (0, y, z)

    a, b, inner = diameter / 2, rod / 2, -length if kind == "t" else 0
    cap = a / 2  # a flat end holds the charge of so much more tube
    others = [((x, -tip - cap, 0), (x, tip + cap, 0), a) for x, tip in ((-0.18, 0.25), (0.15, 0.225)) if beam]
    wires = [(on(-driver / 2 - cap), on(inner), a), (on(inner), on(length), a), (on(length), on(driver / 2 + cap), a),
             (on(inner, -spacing), on(length, -spacing), b), (on(inner), on(inner, -spacing), b), (on(length), on(length, -spacing), b)]
    z = solve(wires + others, on(0, -spacing if kind == "t" else -spacing / 2))
    return dict(kind=kind, driver=driver, diameter=diameter, rod=rod, length=length, spacing=spacing, beam=beam,
                ohms=[round(z.real, 2), round(z.imag, 2)])


if __name__ == "__main__":
    cases = [case(kind, driver, diameter, round(diameter * thinner, 6), length, spacing, beam)
             for kind in ("gamma", "t") for beam in (False, True)
             for driver, diameter, thinner, length, spacing in (
                 (0.475, 0.0012, 1, 0.04, 0.007), (0.465, 0.0012, 0.4, 0.06, 0.007), (0.48, 0.002, 0.5, 0.09, 0.012),
                 (0.465, 0.004, 1, 0.05, 0.015), (0.455, 0.004, 0.5, 0.07, 0.02), (0.47, 0.004, 1, 0.12, 0.015),
                 # These two had no part in the fit of the model's constants.
                 (0.47, 0.0025, 0.75, 0.055, 0.01), (0.45, 0.008, 0.5, 0.065, 0.025))]
    with open("rodmatch.json", "w") as out:
        out.write("[\n" + ",\n".join(json.dumps(c) for c in cases) + "\n]\n")
