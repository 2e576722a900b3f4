"""From a reader's sketch to a building that the mesher accepts, with an account of each step."""

from dataclasses import replace

from concio.building.fields import MAX_STOREYS, MAX_WALLS
from concio.building.model import Building
from concio.building.subject import Subject
from concio.formats.cad.crowns import crown
from concio.formats.cad.describing import MEMBER_MATERIALS, masonry_keys, member_kinds, storeys_data
from concio.formats.cad.floors import Cover, cover
from concio.formats.cad.joining import joined_walls, reaching, with_holes
from concio.formats.cad.sketch import Level, Sketch, Wall, place
from concio.mesh.build import build_frame
from concio.messages import InputError, Problem, refuse, say

PARTITION = 0.15  # m
_SHORTEST = 0.25  # m
_ROUNDS = 12
# Stand-ins that let the mesher try the geometry. They are never written.
_ANY_SITE = {"lat": 42.0, "lon": 13.0, "soil": "A"}
_ANY_MASONRY = {"type": "solid_brick_lime", "knowledge": "LC1"}


def is_load(wall: Wall, partition: float) -> bool:
    return wall.is_partition or wall.thickness - wall.lining < max(partition, 0.05) - 0.001


def settled(sketch: Sketch, partition: float, file: str) -> list[Cover]:
    """Changes the sketch, and returns what lies over each storey."""
    for level in sketch.levels:
        level.loads += [wall for wall in level.walls if is_load(wall, partition)]
        level.walls = [wall for wall in level.walls if not is_load(wall, partition)]
    sketch.explain(say("Partitions, which only weigh"))
    _require_walls(sketch, partition, file)
    for level in sketch.levels:
        level.walls = [with_holes(replace(wall, height=level.height), wall.holes, level.height) for wall in level.walls]
    sketch.explain(say("Walls run from floor to floor"))
    for level in sketch.levels:
        level.walls = joined_walls(level.walls)
        level.beams = [reaching(beam, beam.width, level.walls) for beam in level.beams]
    sketch.explain(say("Ends are on the axes, and walls in line are one"))
    for level in sketch.levels:
        level.loads += [wall for wall in level.walls if wall.length < _SHORTEST]
        level.walls = [wall for wall in level.walls if wall.length >= _SHORTEST]
    sketch.explain(say("Stubs under {length} m long, which only weigh", length=_SHORTEST))
    _require_walls(sketch, partition, file)
    for level in sketch.levels:
        level.walls, level.tops = [_bare(wall) for wall in level.walls], [_bare(top) for top in level.tops]
    sketch.explain(say("Insulation, cavities and linings are not masonry"))
    _crown(sketch)
    covers = _accepted(sketch)
    sketch.explain(say("Walls that the frame cannot hold, which only weigh"))
    return covers


def _bare(wall: Wall) -> Wall:
    return replace(wall, thickness=max(wall.thickness - wall.lining, 0.05), lining=0.0)


def _require_walls(sketch: Sketch, partition: float, file: str) -> None:
    """Top storeys without masonry are dropped, and named."""
    if not any(level.walls for level in sketch.levels):
        what = say("All of its walls are partitions: light, or thinner than {least} m.", least=partition)
        raise refuse(what, say("Check the units, or give a lower --partition."), file=file)
    if len(sketch.levels) > MAX_STOREYS or any(len(level.walls) > 3 * MAX_WALLS for level in sketch.levels):
        what = say("It has over {storeys} storeys, or {walls} walls in one.", storeys=MAX_STOREYS, walls=MAX_WALLS)
        raise refuse(what, say("Export only the building to be assessed."), file=file)
    while not sketch.levels[-1].walls:
        top = sketch.levels.pop()
        sketch.levels[-1].slabs += [slab for slab in top.slabs if slab.slopes]
        what = say("Storey {name} has no masonry and is left out. Add its weight to the floor under it.", name=top.name)
        sketch.warnings.append(what)


def _crown(sketch: Sketch) -> None:
    pierced = [top.label for level in sketch.levels for top in level.tops for _ in top.holes]
    sketch.leave_out(say("Openings in gables and parapets, which are written as solid."), pierced)
    left = []
    for level, above in zip(sketch.levels, [*sketch.levels[1:], None], strict=True):
        tops = crown(level, above.walls if above else ())
        left += [top.label for top in tops if top.height > 0.2]
        if above:
            above.loads += tops
    sketch.warn(say("Low walls, gables or parapets fit on no wall. Check them for overturning."), left)
    sketch.explain(say("Gables are solid triangles, and parapets rectangles"))


def _covers(sketch: Sketch) -> list[Cover]:
    levels = sketch.levels
    carried = [*(level.loads for level in levels[1:]), levels[-1].loads if sketch.is_typical else []]
    return [
        cover(level, loads, level is levels[-1] and not sketch.is_typical) if level.walls else Cover([], [], False, 0)
        for level, loads in zip(levels, carried, strict=True)
    ]


def _accepted(sketch: Sketch) -> list[Cover]:
    """What the mesher refuses is taken out and named; what cannot be mended so is left for the engineer."""
    for attempt in range(_ROUNDS):
        covers = _covers(sketch)
        problems = _problems(sketch, covers)
        if attempt == _ROUNDS - 1 or not _removed(sketch, problems):
            break
    for problem in problems[:10]:
        sketch.warnings.append(
            say(
                "'concio check' will refuse {field}: {what} {remedy}",
                field=problem.field,
                what=problem.what,
                remedy=problem.remedy,
            )
        )
    return covers


def _problems(sketch: Sketch, covers: list[Cover]) -> tuple[Problem, ...]:
    materials = dict.fromkeys(masonry_keys(sketch).values(), _ANY_MASONRY)
    materials |= {kind: MEMBER_MATERIALS[kind] for kind in member_kinds(sketch)}
    data = {"concio": 1, "site": _ANY_SITE, "materials": materials, "storeys": storeys_data(sketch, covers)}
    try:
        build_frame(Subject.of(Building.from_dict(data)))
    except InputError as error:
        return error.problems
    return ()


def _removed(sketch: Sketch, problems: tuple[Problem, ...]) -> bool:
    refused: dict[tuple[int, str, int], Problem] = {}
    for problem in problems:
        match problem.path:
            case ("storeys", int(storey), str(key), int(index), *_) if key in ("walls", "columns", "beams"):
                refused.setdefault((storey, key, index), problem)
    done = False
    for (storey, key, index), problem in sorted(refused.items(), reverse=True):
        level = sketch.levels[storey]
        parts = getattr(level, key)
        if key == "walls" and problem.path[-1] in ("gable", "parapet"):
            part, parts[index] = parts[index], replace(parts[index], crown=None)
        elif key != "walls" or len(parts) > 1:
            part = parts.pop(index)
            level.loads += [part] if key == "walls" else []
        else:
            continue
        done = True
        _tell(sketch, level, f"{part.label} {place(part.middle)}", problem)
    return done


def _tell(sketch: Sketch, level: Level, name: str, problem: Problem) -> None:
    note = say("Storey {storey}: {name} is not in the frame. {why}", storey=level.name, name=name, why=problem.what)
    sketch.left_out.append(note)
    sketch.warnings.append(note)
