"""concio.export"""

import os
from collections.abc import Callable
from pathlib import Path

from concio.api.assessing import log_compilation
from concio.assessment.export import opensees_model
from concio.assessment.run import assess_frame
from concio.assessment.scope import require_fixed_base
from concio.building.model import Building
from concio.building.subject import Subject
from concio.formats.opensees import refuse_other_files, write_script
from concio.mesh.build import build_frame


def export(
    building: Building, path: str | os.PathLike[str], *, progress: Callable[[str, int, int], None] | None = None
) -> None:
    """Write an OpenSeesPy script that analyses the building's frame and compares its results with concio's.

    It replaces only an earlier export. `progress` is as in `assess`. Raises `InputError`.
    """
    refuse_other_files(Path(path))  # before the wait
    subject = Subject.of(building)
    require_fixed_base(subject, "export")
    # Under an edition without pushovers the script checks the periods alone.
    part = "pushover" if "pushover" in subject.rules.scope.methods else subject.rules.scope.always[0]
    results = assess_frame(build_frame(subject), part, os.cpu_count() or 1, progress or log_compilation)
    write_script(Path(path), opensees_model(results))
