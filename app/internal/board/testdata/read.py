"""Reads a DXF file with ezdxf and a KiCad footprint with sexpdata, and prints what they hold."""
import sys

import ezdxf
import sexpdata

sys.stdout.reconfigure(encoding="utf-8")


def areas(outlines):
    return sorted(round(abs(sum(p[0] * q[1] - q[0] * p[1] for p, q in zip(o, o[1:] + o[:1]))) / 2, 6) for o in outlines)


drawing = ezdxf.readfile(sys.argv[1])
audit, space = drawing.audit(), drawing.modelspace()
assert not audit.errors and not audit.fixes
copper = space.query('POLYLINE[layer=="COPPER"]')
assert all(line.is_closed for line in copper)
holes = [(c.dxf.center.x, c.dxf.center.y, 2 * c.dxf.radius) for c in space.query("CIRCLE")]
ports = [(*line.dxf.start.vec2, *line.dxf.end.vec2) for line in space.query('LINE[layer=="PORTS"]')]
print(areas([list(line.points()) for line in copper]), holes, ports, ezdxf.decode_dxf_unicode(space.query("TEXT")[-1].dxf.text))


def children(node, name):
    return [child[1:] for child in node if isinstance(child, list) and child[0] == sexpdata.Symbol(name)]


footprint = sexpdata.loads(open(sys.argv[2], encoding="utf-8").read())
copper = [children(children(p, "pts")[0], "xy") for p in children(footprint, "fp_poly") if children(p, "layer") == [["F.Cu"]]]
holes = [(*children(pad, "at")[0], *drill) for pad in children(footprint, "pad") for drill in children(pad, "drill")]
print(areas(copper), holes, children(footprint, "fp_text")[1][1])
