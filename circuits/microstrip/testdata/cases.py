"""The single lines that scikit-rf, transcalc and FreeFEM all solve, so that the tests can compare their answers."""
# Permittivity, height and the metal's thickness
BOARDS = [(2.2, 0.787e-3, 35e-6), (3.66, 0.508e-3, 35e-6), (4.4, 1.6e-3, 35e-6), (9.8, 0.635e-3, 5e-6)]
THIN_BOARDS = [(er, height, 0) for er, height, _ in BOARDS]
WIDTHS = [0.1, 0.2, 0.5, 1, 2, 5, 10]  # in heights
FREQUENCIES = [1, 8, 20]  # times the height, in GHz·mm


def line(er, height, thickness, u, fn):
    return dict(er=er, height=height, thickness=thickness, width=round(u * height, 9), hz=round(fn * 1e6 / height))
