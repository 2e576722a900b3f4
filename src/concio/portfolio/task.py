"""What a Dask worker does with a job. Each of its threads has a process of its own to assess in.

So a building that hangs or crashes takes no worker with it, and a worker's threads do not take turns.
"""

import threading
from importlib import import_module

from concio.assessment.processes import Helper, ProcessDied
from concio.messages import say
from concio.portfolio.findings import CRASHED, NOT_RUN, TIMED_OUT, Found, without_result
from concio.portfolio.job import Job, program_digest

_LIFETIME = 2000  # calls, after which a process gives back whatever memory it has gathered
_own = threading.local()


def _in_helper(name: str, *arguments: Job) -> Found:
    """By name, so that the worker itself never loads the solver."""
    found: Found = getattr(import_module("concio.portfolio.assessing"), name)(*arguments)
    return found


def _helper() -> Helper:
    helper: Helper | None = getattr(_own, "helper", None)
    if helper is None or not helper.is_alive or helper.calls > _LIFETIME:
        helper = _own.helper = Helper()
        helper.call(_in_helper, "warm_up")
    return helper


def run_job(job: Job, seconds: float) -> Found:
    if job.program != program_digest():
        return without_result(NOT_RUN, say("The worker has another version of concio."))
    for is_last in (False, True):  # the first death may be no fault of this building's
        try:
            return _helper().call(_in_helper, "assess_job", job, seconds=seconds)
        except TimeoutError:
            break
        except RuntimeError as error:
            if is_last or not isinstance(error, ProcessDied):
                return without_result(CRASHED, say("Its assessment crashed ({reason}).", reason=str(error)[:300]))
    return without_result(TIMED_OUT, say("It took more than {seconds} s. Raise --timeout.", seconds=seconds))
