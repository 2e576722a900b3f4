"""What every import has to tell the engineer, whatever its format."""

from collections.abc import Sequence

from concio.formats.cad.describing import masonry_keys, member_kinds
from concio.formats.cad.floors import MASONRY_WEIGHT, STUD_WEIGHT, Cover, weight
from concio.formats.cad.sketch import Sketch, place
from concio.messages import Message, say

_DOUBTFUL = 0.2  # m


def add_notes(sketch: Sketch, covers: Sequence[Cover], partition: float) -> None:
    if sketch.origin:
        sketch.assumed.append(say("The origin is the source's point {point}, in metres.", point=place(sketch.origin)))
    _of_walls(sketch, partition)
    _of_floors(sketch, covers)
    if member_kinds(sketch):
        sketch.assumed.append(
            say(
                "Columns and beams have pinned ends and low strengths. Concrete has 4 bars of 12 mm; steel is an I of "
                "the source's size and area."
            )
        )
    sketch.assumed.append(
        say("The building is existing, of use class II, on level ground (T1), and fixed at its base.")
    )
    sketch.left_out.append(say("Lintels, ties, ring beams, anchorages and toothing: add those that the survey finds."))
    sketch.left_out.append(say("Stairs, vaults, chimneys and snow: add those that the building has."))


def _of_walls(sketch: Sketch, partition: float) -> None:
    sketch.assumed.append(
        say("Walls of {least} m or more bear load, are toothed together, and include their plaster.", least=partition)
    )
    if any(level.loads for level in sketch.levels):
        sketch.assumed.append(
            say(
                "Partitions weigh {masonry} kN/m3, or {stud} kN/m2 if on studs, spread evenly in the floor's g2.",
                masonry=MASONRY_WEIGHT,
                stud=STUD_WEIGHT,
            )
        )
    if (lowest := sketch.levels[0].loads) and not sketch.is_typical:
        what = say("The lowest storey's partitions ({weight:.0f} kN) stand on the ground.", weight=weight(lowest))
        sketch.leave_out(what, [wall.label for wall in lowest])
    named = [(f"{level.name} w{n}", wall) for level in sketch.levels for n, wall in enumerate(level.walls, 1)]
    sketch.warn(
        say("Walls under {most} m thick count as bearing. If they are not, raise --partition.", most=_DOUBTFUL),
        [name for name, wall in named if wall.thickness < _DOUBTFUL - 0.001],
    )
    sketch.warn(
        say("The source says that these walls are of concrete, steel or timber, not masonry. Describe them as built."),
        [name for name, wall in named if wall.kind in ("concrete", "steel", "timber")],
    )


def _of_floors(sketch: Sketch, covers: Sequence[Cover]) -> None:
    sketch.assumed.append(
        say("Every floor's diaphragm, span, loads and category. They can decide the verdict: check each one.")
    )
    for level, over in zip(sketch.levels, covers, strict=True):
        name = level.name
        if not over.floors:
            sketch.warnings.append(say("Storey {name} has no floor over it. Add one, with its partitions.", name=name))
        elif over.is_open:
            what = say("Storey {name}: the walls do not close, so the floor is drawn round them all.", name=name)
            sketch.warnings.append(what)
        if over.floors and not level.slabs:
            what = say("Storey {name}: the source has no slab, so one flat floor covers it, courtyards too.", name=name)
            sketch.assumed.append(what)
        if over.floors and over.bare > 1:
            what = say(
                "Storey {name}: {area:.0f} m2 between its walls have no slab or roof.", name=name, area=over.bare
            )
            sketch.warnings.append(what)
        if any(floor.pitch for floor in over.floors):
            what = say("Storey {name}: the roof has one pitch and one span, and its loads hold the eaves.", name=name)
            sketch.assumed.append(what)
        if any(floor.thrust for floor in over.floors):
            what = say(
                "Storey {name}: the roof thrusts. For trusses, ties or a ridge beam, write thrust: false.", name=name
            )
            sketch.warnings.append(what)
        elif any(floor.pitch for floor in over.floors):
            sketch.warnings.append(say("Storey {name}: the roof's thrust is not modelled. Check it.", name=name))
        flat = any(floor.pitch is None for floor in over.floors) and not any(floor.pitch for floor in over.floors)
        if flat and level is sketch.levels[-1] and any(slab.slopes for slab in level.slabs):
            what = say("Storey {name}: the roof is only a weight in the floor's g2. Check its thrust.", name=name)
            sketch.warnings.append(what)


def to_fill_in(sketch: Sketch) -> list[Message]:
    site = say("site: soil, and check lat and lon") if sketch.site else say("site: lat, lon and soil")
    return [site, *(say("materials.{key}: type and knowledge", key=key) for key in masonry_keys(sketch).values())]
