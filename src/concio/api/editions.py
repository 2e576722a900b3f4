"""concio.editions"""

from collections.abc import Callable

from concio.api.arguments import checked_jobs
from concio.api.assessing import log_compilation
from concio.api.result import Result
from concio.assessment.editions import under_each
from concio.assessment.scope import require_walls
from concio.building.model import Building
from concio.building.subject import Subject
from concio.messages import InputError, joined
from concio.report.sections.editions import editions_blocks


def editions(
    building: Building, *, jobs: int | None = None, progress: Callable[[str, int, int], None] | None = None
) -> Result:
    """Assess a building under every edition of the code. The arguments are those of `assess`. Raises `InputError`.

    An edition that cannot take the building, as for want of a zone, is listed as not assessed.
    """
    require_walls(subject := Subject.of(building), "editions")
    found = list(under_each(subject.building, checked_jobs(jobs), progress or log_compilation))
    assessed = {one.edition.key: one.results for one in found if one.results}
    if building.code not in assessed:
        raise InputError(next(one.problems for one in found if one.edition.key == building.code))
    warnings = [
        joined([key, warning], ": ")
        for key, results in assessed.items()
        for warning in (*results.obstacles, *results.action.warnings)
    ]
    data = {"complete": all(one.complete for one in assessed.values()), "editions": [one.to_dict() for one in found]}
    return Result(data, editions_blocks(found), warnings)
