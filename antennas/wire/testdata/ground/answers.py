#!/usr/bin/env python3
"""Writes answers.json: what nec2c prints for each deck in this folder."""
import json
import pathlib
import re
import subprocess
import tempfile

HERE = pathlib.Path(__file__).parent
NUMBER = r"-?\d+\.?\d*(?:E[-+]\d+)?"


def rows(text, title, width):
    """Yields the numbers of each row of the table under a title, if there is one."""
    started = False
    for line in text.partition(title)[2].replace("RIGHT", "1").replace("LEFT", "-1").replace("LINEAR", "0").splitlines():
        numbers = re.findall(NUMBER, line)
        if len(numbers) == width:
            started = True
            yield [float(n) for n in numbers]
        elif started:
            return


def solve(deck):
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "in").write_text(deck.read_text())
        subprocess.run(["nec2c", "-iin", "-oout"], cwd=folder, check=True)
        text = pathlib.Path(folder, "out").read_text()
    return {
        "z": next(rows(text, "ANTENNA INPUT PARAMETERS", 11))[6:8],
        # theta, phi, total dBi, minor over major axis (negative if left-handed), tilt
        "pattern": [r[:2] + [r[4], r[5] * (r[7] or 1), r[6]] for r in rows(text, "RADIATION PATTERNS", 12)],
        # x, y, z, then the size and phase of each component
        "electric": list(rows(text, "NEAR ELECTRIC FIELDS", 9)),
        "magnetic": list(rows(text, "NEAR MAGNETIC FIELDS", 9)),
    }


lines = [f'"{deck.name}": {json.dumps(solve(deck))}' for deck in sorted(HERE.glob("*.nec"))]
(HERE / "answers.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
