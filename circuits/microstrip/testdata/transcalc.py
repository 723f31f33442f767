"""Writes transcalc.json: single lines by Debian's transcalc 0.14.

    xvfb-run python3 transcalc.py > transcalc.json

transcalc has only a window. It starts from the state that it saved, so each case is written as that state, analysed
with F3, and read back after Ctrl+Q. It needs xdotool.
"""
import itertools
import json
import os
import subprocess
import tempfile

import cases

UNUSED, LENGTH = "NULL NA", 0.1


def analyse(home, er, height, thickness, width, hz):
    state = ["#"] * 5 + ["", "Microstrip", f"{er} NA", "1 NA", f"{height * 1e3:g} mm", "1e+20 mil", f"{thickness * 1e6:g} um",
        "5.8e+07 NA", "0 NA", "0 um", UNUSED, f"{hz / 1e9:g} GHz", UNUSED, UNUSED, f"{width * 1e3:g} mm", f"{LENGTH} m", UNUSED, UNUSED,
        "Fix 0", "Fix 0", "0 Ohm", "0 Deg", UNUSED, UNUSED, "Values are consistent", "533 646"]
    path = os.path.join(home, ".transcalc", "transcalc.trc")
    with open(path, "w") as out:
        out.write("\n".join(state) + "\n")
    program = subprocess.Popen("transcalc", env=dict(os.environ, HOME=home), stdout=subprocess.DEVNULL)
    try:
        for command in "search --sync --onlyvisible --name ranscalc", "mousemove 300 300 sleep 0.2 key F3 sleep 0.1 key ctrl+q":
            subprocess.run(["xdotool", *command.split()], check=True, stdout=subprocess.DEVNULL, timeout=60)
        program.wait(60)
    finally:
        program.kill()
    ohm, degrees = (float(line.split()[0]) for line in open(path) if line.split()[1:] in (["Ohm"], ["Deg"]))
    return dict(ohm=ohm, eeff=round((degrees / 360 * 299792458 / hz / LENGTH) ** 2, 5))


rows = []
with tempfile.TemporaryDirectory() as home:
    os.mkdir(os.path.join(home, ".transcalc"))
    open(os.path.join(home, ".transcalc", "transcalc.cfg"), "w").close()
    for board, u, fn in itertools.product(cases.BOARDS + cases.THIN_BOARDS, cases.WIDTHS, cases.FREQUENCIES):
        case = cases.line(*board, u, fn)
        rows.append(dict(case, **analyse(home, **case)))
print("[\n" + ",\n".join(json.dumps(row) for row in rows) + "\n]")
