"""Writes scikit_rf.json: single lines by scikit-rf 1.6.2, as in Debian 13.

    python3 scikit_rf.py

Debian 12's 0.15.4 will not do: it predates the rewrite of that model (scikit-rf pull request 650).
"""
import itertools
import json
import math
import random

import skrf
from skrf.media import MLine

import cases


def drawn(count):
    """Lines from all over the range of the dispersion model, with metal up to half as thick as the strip is wide."""
    draw = random.Random(1)

    def between(low, high):
        return float("%.3g" % math.exp(draw.uniform(math.log(low), math.log(high))))

    for _ in range(count):
        height, u = between(0.1e-3, 3.2e-3), between(0.1, 10)
        yield cases.line(between(1.5, 18), height, between(1e-6, min(105e-6, u * height / 2)), u, round(draw.uniform(0.01, 30), 2))


def analyse(er, height, thickness, width, hz):
    thickness = max(thickness, 1e-12)  # with none at all, scikit-rf drops the conductor loss
    line = MLine(skrf.Frequency(hz, hz, 1, "Hz"), w=width, h=height, t=thickness, ep_r=er, tand=0.002, rho=1 / 5.8e7, rough=0, diel="frequencyinvariant")
    values = dict(ohm=line.z0_characteristic, eeff=line.ep_reff_f, conductor=line.alpha_conductor, dielectric=line.alpha_dielectric)
    return {name: float("%.6g" % value.real[0]) for name, value in values.items()}


grid = itertools.product(cases.BOARDS + cases.THIN_BOARDS, cases.WIDTHS, [0.01] + cases.FREQUENCIES)
lines = [cases.line(*board, u, fn) for board, u, fn in grid] + list(drawn(200))
with open("scikit_rf.json", "w") as out:
    print("[\n" + ",\n".join(json.dumps(dict(case, **analyse(**case))) for case in lines) + "\n]", file=out)
