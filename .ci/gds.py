"""KLayout judges what flatroute reads from GDSII and writes to it.

    klayout -b -r gds.py -rd root=CHECKOUT -rd task=read|keep|caravel -rd everything=[--all]

It works in the current folder.
"""
import json
import random
import subprocess
from pathlib import Path

import pya

ROOT = Path(root)
SHARED = (ROOT / "../shared").resolve()
NEW = "FLATROUTE"


def run(*command, codes=(0,)):
    ran = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    assert ran.returncode in codes, f"exit {ran.returncode}: {ran.stdout[-2000:]}{ran.stderr[-2000:]}"
    return ran.stdout


def load(path, *options):
    layout = pya.Layout()
    layout.read(str(path), *options)
    return layout


def metal(layout, index, cell=None):
    shapes = pya.Region((cell or layout.top_cell()).begin_shapes_rec(index))
    shapes.min_coherence = True
    return shapes.merged()


def numbers(layout, index):
    return f"{layout.get_info(index).layer}/{layout.get_info(index).datatype}"


def size(layout, index):
    return pya.Region(layout.top_cell().begin_shapes_rec(index)).count()


def layers(layout):
    """The metal of each layer that has any."""
    found = {numbers(layout, i): metal(layout, i) for i in layout.layer_indexes() if everything or size(layout, i) < 20_000}
    return {name: region for name, region in found.items() if not region.is_empty()}


def awkward(path):
    """Seeded paths of every end type and crossed outlines, in cells placed in every way, in an odd unit."""
    draw = random.Random(20)
    layout = pya.Layout()
    layout.dbu = 0.0254
    leaf, middle, top = (layout.create_cell(name) for name in ("leaf", "middle", "top"))
    for i in range(120):
        step = draw.choice((1, 500))
        points = [pya.Point(9000 * (i % 12) + draw.randrange(0, 4000, step), 9000 * (i // 12) + draw.randrange(0, 4000, step))
                  for _ in range(draw.randint(2, 6))]
        width = 2 * draw.randint(10, 400)
        ends = ((0, 0), (width // 2, width // 2), (width // 2, width // 2, True), (draw.randrange(900), draw.randrange(900)))
        leaf.shapes(layout.layer(1, i % 4)).insert(pya.Path(points, width, *ends[i % 4]))
        leaf.shapes(layout.layer(2, 0)).insert(pya.Polygon(points))
    middle.insert(pya.CellInstArray(leaf.cell_index(), pya.ICplxTrans(0.75, 30, True, 100, 200),
                                    pya.Vector(150000, 1000), pya.Vector(-2000, 150000), 2, 1))
    top.insert(pya.CellInstArray(middle.cell_index(), pya.ICplxTrans(1.5, -100, True, -700000, 0)))
    top.insert(pya.CellInstArray(leaf.cell_index(), pya.Trans(3, True, 500000, 0)))
    layout.write(str(path))
    return path


def files():
    found = sorted(SHARED.glob("gds/*.gds*"))
    assert len(found) >= 13, found
    return [*found, awkward(Path("awkward.gds").resolve())]


def points(text, scale):
    figures = [round(int(word) * scale) for word in text.split()]
    return [pya.Point(x, y) for x, y in zip(figures[::2], figures[1::2])]


def roundest(region):
    return max(region.each(), key=lambda piece: piece.area() / piece.perimeter() ** 2)


def netlist(name, layout, pieces):
    """Writes a table that puts these pieces on one net."""
    rows = ["net,x,y"]
    for piece in pieces:
        part = max(piece.decompose_trapezoids(), key=lambda each: each.area())
        corners = list(part.each_point())
        rows.append("a," + ",".join(f"{sum(getattr(at, axis) for at in corners) / len(corners) * layout.dbu:.5f}" for axis in "xy"))
    Path(name).write_text("\n".join(rows))
    return name


def read():
    asked = [(path, layout, name, region) for path in files() for layout in [load(path)] for name, region in layers(layout).items()]
    printed = run("java", "-XX:+UseSerialGC", "-cp", ROOT / "adapters/cli/target/launcher/flatroute.jar", ROOT / ".ci/GdsLayers.java",
                  *(word for i, (path, layout, name, region) in enumerate(asked)
                    for word in (path, name, netlist(f"{i}.csv", layout, [roundest(region)])))).split("layer ")[1:]
    assert len(printed) == len(asked)
    for (path, layout, name, theirs), text in zip(asked, printed):
        units, die, *lines = text.splitlines()
        scale, ours = 1 / (int(units) * layout.dbu), pya.Region()
        for line in lines:
            hull, *holes = (points(ring, scale) for ring in line.split(";"))
            polygon = pya.Polygon(hull)
            for hole in holes:
                polygon.insert_hole(hole)
            ours.insert(polygon)
        # Where slanted edges cross, each tool rounds the corner in its own way.
        differs = (ours ^ theirs).sized(-1)
        assert differs.is_empty(), f"{path.name} {name} differs within {differs.bbox()}"
        box = pya.Polygon(points(die.removeprefix("die"), scale)).bbox()
        assert theirs.bbox().inside(box.enlarged(1, 1)) and box.inside(layout.top_cell().bbox().enlarged(1, 1)), f"{path.name}: die {box}"
    print(f"agreed on {len(asked)} layers")


def keep():
    """Joins two pieces of each file, and compares every cell of the output with the input's."""
    lines, inputs = [], files()
    for path in inputs:
        layout = load(path)
        simplest = sorted(layout.layer_indexes(), key=lambda i: size(layout, i))
        index, region = next((i, region) for i in simplest for region in [metal(layout, i)] if region.count() > 1)
        name = numbers(layout, index)
        stem = path.name.split(".")[0]
        netlist(f"{stem}.csv", layout, sorted(region.each(), key=lambda piece: piece.bbox().left)[:2])
        rule = f"{20 * layout.dbu:.4f}"
        lines.append(f'"{path}" --name {stem} --layer {name} --netlist {stem}.csv --width {rule} --spacing {rule}\n')
    Path("list").write_text("".join(lines))
    run(ROOT / "flatroute", "batch", "--manifest", "list", "--out", "out", "--allow45")
    for path in inputs:
        before, after = load(path), load(f"out/{path.name.split('.')[0]}.gds")
        added = after.cell(NEW)
        assert added and not added.is_empty() and [after.cell(i).name for i in added.each_parent_cell()] == [before.top_cell().name], path
        added.delete()
        assert pya.LayoutDiff().compare(before, after), f"{path.name} has changed"
    print(f"agreed on {len(inputs)} files")


def caravel():
    """The GDSII of a DEF against KLayout's reading of the DEF, which is routed with no thought of GDSII."""
    for case in sorted(SHARED.glob("chips/*/case.json")):
        stated, args = json.loads(case.read_text()), run(SHARED / "tools/case-args", case.parent).splitlines()
        run(ROOT / "flatroute", "route", *args, "-o", "chip.def")
        run(ROOT / "flatroute", "route", *args, "--gds-layer", f"{stated['layer']}=10/0", "-o", "chip.gds")
        ours, options = load("chip.gds"), pya.LoadLayoutOptions()
        config = options.lefdef_config
        config.lef_files, config.read_lef_with_def = [str(case.parent / lef) for lef in stated["lef"]], False
        config.dbu, config.macro_resolution_mode = ours.dbu, 1
        config.produce_obstructions = config.produce_blockages = False
        read_def, theirs = load("chip.def", options), pya.Region()
        for index in read_def.layer_indexes():
            if read_def.get_info(index).name.split(".")[0] == stated["layer"]:
                theirs += metal(read_def, index)
        words = " ".join((case.parent / lef).read_text() for lef in stated["lef"]).split()
        grid = round(float(words[words.index("MANUFACTURINGGRID") + 1]) / ours.dbu)
        written = pya.Region(ours.top_cell().begin_shapes_rec(ours.layer(10, 0)))
        new = pya.Region(ours.cell(NEW).shapes(ours.layer(10, 0)))
        assert grid > 1 and new.count() >= 40 and not new.non_rectangles().is_empty(), case
        off = [at for polygon in written.each() for at in polygon.each_point_hull() if at.x % grid or at.y % grid]
        assert not off, f"{case.parent.name}: {len(off)} corners are off the grid, as {off[0]}"
        differs = (written ^ theirs).sized(-(grid + 1) // 2 - 1)
        assert differs.is_empty(), f"{case.parent.name} differs in {differs.count()} places, within {differs.bbox()}"
        print(f"agreed on {case.parent.name}: {new.count()} new polygons on a grid of {grid}")


{"read": read, "keep": keep, "caravel": caravel}[task]()
