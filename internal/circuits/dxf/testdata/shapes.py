"""Draws, with ezdxf, one shape of known area on each layer. Usage: shapes.py OUT.dxf"""
import math
import sys

import ezdxf

document = ezdxf.new("R2010", units=1)
space = document.modelspace()


def on(layer, **more):
    return {"layer": layer, **more}


square = [(0, 0), (4, 0), (4, 4), (0, 4)]
space.add_lwpolyline(square, close=True, dxfattribs=on("square"))
space.add_polyline2d(square + square[:1], dxfattribs=on("closed by its points"))
space.add_lwpolyline([(0, 0, 0), (4, 0, 1), (4, 4, 0), (0, 4, -1)], format="xyb", close=True, dxfattribs=on("bulges"))
space.add_lwpolyline([(0, 0), (4, 0), (4, 3)], dxfattribs=on("track", const_width=1))
space.add_lwpolyline([(0, 0, 1, 3), (4, 0, 0, 0)], format="xyse", dxfattribs=on("taper"))
space.add_lwpolyline(square, close=True, dxfattribs=on("mirrored", extrusion=(0, 0, -1)))
space.add_solid([(0, 0), (4, 0), (0, 2), (4, 2)], dxfattribs=on("solid"))
space.add_ellipse((0, 0), (0, 3), 0.5, dxfattribs=on("ellipse"))
space.add_spline(dxfattribs=on("spline")).apply_construction_tool(ezdxf.math.rational_bspline_from_arc((0, 0), 2, 0, 360))

space.add_line((0, 0), (2, 0), dxfattribs=on("sector"))
space.add_line((0, 0), (0, 2), dxfattribs=on("sector"))
space.add_arc((0, 0), 2, 0, 90, dxfattribs=on("sector"))

hatch = space.add_hatch(dxfattribs=on("hatch"))
hatch.paths.add_polyline_path(square)
edges = hatch.paths.add_edge_path()
edges.add_line((1, 2), (2, 2))
edges.add_line((2, 2), (2, 3))
edges.add_arc((2, 2), 1, 90, 180)
edges = hatch.paths.add_edge_path()
edges.add_arc((3, 1), 0.5, 0, 90, ccw=False)
edges.add_line((3.5, 1), (3, 1))
edges.add_line((3, 1), (3, 1.5))

block = document.blocks.new("pad", base_point=(1, 1))
block.add_lwpolyline([(1, 1), (2, 1), (2, 2), (1, 2)], close=True)
block.add_circle((1, 1), 0.25, dxfattribs=on("drill"))
space.add_blockref("pad", (10, 0), dxfattribs=on("array", rotation=90, xscale=2, yscale=2)).grid((1, 3), (0, 5))

space.add_line((0, 0), (0, 4), dxfattribs=on("rest"))
space.add_text("x", dxfattribs=on("rest"))
space.add_arc((9, 9), 1, 0, math.degrees(1), dxfattribs=on("rest"))
document.layout().add_lwpolyline(square, close=True, dxfattribs=on("rest"))
document.saveas(sys.argv[1])
