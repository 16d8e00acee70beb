"""Draws electrodes.gds, an array of 32 electrodes in a ring of 36 pads, and lists its nets.

    klayout -b -r electrodes.py
"""
import math

import pya

layout = pya.Layout()
layout.dbu = 0.001
METAL, NAMES, DIE = layout.layer(1, 0), layout.layer(1, 10), layout.layer(99, 0)
SITE_OPENING, PAD_OPENING, INLET = layout.layer(2, 0), layout.layer(3, 0), layout.layer(4, 0)
PITCH, RING, PADS = 160, 1500, 36


def disc(diameter, x=0, y=0):
    return pya.DPolygon.ellipse(pya.DBox(-diameter / 2, -diameter / 2, diameter / 2, diameter / 2), 32).moved(x, y)


electrode = layout.create_cell("electrode")
electrode.shapes(METAL).insert(disc(50))
electrode.shapes(SITE_OPENING).insert(disc(30))

pad = layout.create_cell("pad")
pad.shapes(METAL).insert(pya.DBox(-150, -90, 150, 90))
pad.shapes(PAD_OPENING).insert(pya.DBox(-140, -80, 140, 80))

top = layout.create_cell("electrodes")
top.shapes(DIE).insert(pya.DBox(-1750, -1750, 1750, 1750))
for x in (-950, 950):
    top.shapes(INLET).insert(disc(260, x, 0))

# Six by six, without the corners.
sites = []
for row, columns in enumerate((4, 6, 6, 6, 6, 4)):
    x, y = -(columns - 1) * PITCH / 2, (row - 2.5) * PITCH
    top.insert(pya.DCellInstArray(electrode.cell_index(), pya.DTrans(x, y), pya.DVector(PITCH, 0), pya.DVector(0, PITCH), columns, 1))
    sites += [(x + column * PITCH, y) for column in range(columns)]

pads = []
for i in range(PADS):
    degrees = 360 * i / PADS
    x, y = (round(RING * along(math.radians(degrees))) for along in (math.cos, math.sin))
    top.insert(pya.DCellInstArray(pad.cell_index(), pya.DCplxTrans(1, degrees, False, x, y)))
    if degrees % 90:  # The four on the axes are spare.
        pads.append((x, y))

sites.sort(key=lambda at: (round(math.atan2(at[1], at[0]) % math.tau, 6), math.hypot(*at)))
with open("electrodes.csv", "w") as table:
    table.write("net,x,y\n")
    for number, ends in enumerate(zip(sites, pads), 1):
        for x, y in ends:
            top.shapes(NAMES).insert(pya.DText(f"e{number}", x, y))
            table.write(f"e{number},{x:g},{y:g}\n")

options = pya.SaveLayoutOptions()
options.gds2_write_timestamps = False
layout.write("electrodes.gds", options)
