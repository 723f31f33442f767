"""Has KiCad load a footprint, put it on a board with a net on each pad, and check the design rules.

Prints the copper's areas in mm², the holes, the pads' numbers and the rules that are broken.
"""
import os
import re
import sys

import pcbnew

folder, name = os.path.split(sys.argv[1])
footprint = pcbnew.FootprintLoad(folder, os.path.splitext(name)[0])
copper = [shape.GetPolyShape().Area() / 1e12 for shape in footprint.GraphicalItems() if shape.GetLayer() == pcbnew.F_Cu]
holes = [tuple(map(pcbnew.ToMM, (*pad.GetPosition(), pad.GetDrillSize().x))) for pad in footprint.Pads() if pad.GetDrillSize().x]
numbers = sorted({pad.GetNumber() for pad in footprint.Pads()})

board = pcbnew.NewBoard(os.path.join(folder, "board.kicad_pcb"))
board.Add(footprint)
edge, room = pcbnew.PCB_SHAPE(board), footprint.GetBoundingBox()
room.Inflate(pcbnew.FromMM(2))
edge.SetShape(pcbnew.SHAPE_T_RECT)
edge.SetLayer(pcbnew.Edge_Cuts)
edge.SetStart(room.GetOrigin())
edge.SetEnd(room.GetEnd())
board.Add(edge)
for number in numbers:
    board.Add(pcbnew.NETINFO_ITEM(board, number))
for pad in footprint.Pads():
    pad.SetNet(board.FindNet(pad.GetNumber()))

report = os.path.join(folder, "rules.txt")
assert pcbnew.WriteDRCReport(board, report, pcbnew.EDA_UNITS_MM, True)
print(sorted(round(area, 6) for area in copper), holes, numbers, sorted(set(re.findall(r"(?m)^\[(\w+)\]", open(report).read()))))
