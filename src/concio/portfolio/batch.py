"""concio.batch"""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Annotated

from pydantic import Field

from concio._version import __version__
from concio.api.arguments import checked, checked_edition, checked_jobs
from concio.api.result import Result
from concio.building.fields import Part
from concio.formats.delivery import Delivery
from concio.messages import LANGUAGES, InputError, choose, say
from concio.portfolio import tables
from concio.portfolio.cluster import connected, require_dask, results_of
from concio.portfolio.findings import ASSESSED, BAD_INPUT, FINAL, NOT_RUN, refused, without_result
from concio.portfolio.inventory import Item, gather
from concio.portfolio.job import Job
from concio.portfolio.page import as_page
from concio.portfolio.rows import Summary
from concio.portfolio.store import Store, opened
from concio.report.writers.workbook import as_xlsx

File = str | os.PathLike[str]
_NEVER_RUN = say("The cluster was lost, or had no workers. Run the batch again to go on.")


class _Request(Part):
    timeout: Annotated[float, Field(gt=0, le=1e6)]


class Portfolio(Result):
    """The outcome of `batch`."""

    def __init__(self, summary: Summary, skipped: int, files: list[Path]) -> None:
        self._statuses = Counter(row.status for row in summary.rows("en"))
        data = {
            "version": __version__,
            "complete": self.complete,
            "statuses": dict(self._statuses),
            "skipped": skipped,
            "files": list(map(str, files)),
            "buildings": list(summary.records()),
        }
        super().__init__(data, tables.summary_blocks(summary, skipped), summary.warnings)

    @property
    def complete(self) -> bool:
        """Whether every building that could be read came to a whole result."""
        return set(self._statuses) <= {ASSESSED, BAD_INPUT}


def batch(
    paths: File | Iterable[File],
    out: File,
    *,
    scheduler: str | None = None,
    jobs: int | None = None,
    timeout: float = 600,
    code: str | None = None,
    lang: str = "en",
    progress: Callable[[str, int, int], None] | None = None,
) -> Portfolio:
    """Assess building files, folders of them and inventories, and write their summary to the folder `out`.

    It runs on `jobs` cores of this machine, or on the Dask cluster at `scheduler`. What `out` already has is skipped.
    A building gets `timeout` seconds. `progress` gets the stage `buildings`. A building that fails to be assessed
    says why in its row; `InputError` is for what stops the whole batch.
    """
    seconds, threads, folder = checked(_Request, timeout=timeout).timeout, checked_jobs(jobs), Path(out)
    lang, edition = choose(lang, LANGUAGES, "lang"), code and checked_edition(code).key
    require_dask()
    items, warnings = gather([paths] if isinstance(paths, str | os.PathLike) else paths, folder)
    summary, report = Summary(len(items), warnings), progress or (lambda *_: None)
    with opened(folder) as store:
        skipped = sum(_recall(store, summary, number, item, edition) for number, item in enumerate(items))
        if lacking := summary.lacking():
            report("buildings", len(items) - len(lacking), len(items))
            with connected(scheduler, min(threads, len(lacking))) as client:
                arriving = results_of(client, _jobs(summary, items, lacking, edition), seconds)
                for done, (number, job, found) in enumerate(arriving, start=len(items) - len(lacking) + 1):
                    if found["status"] in FINAL:
                        store.put(job.key, found)
                    summary.put(number, items[number], found)
                    report("buildings", done, len(items))
    for number in summary.lacking():
        summary.put(number, items[number], without_result(NOT_RUN, _NEVER_RUN))
    return Portfolio(summary, skipped, _write(summary, folder, lang))


def _job(summary: Summary, number: int, item: Item, code: str | None) -> Job | None:
    """None if its files cannot be read, which its row then says."""
    try:
        if item.problems or item.path is None:
            raise InputError(item.problems)
        return Job.of(item.path, {key: value for key, value in item.overrides.items() if key != "name"}, code)
    except InputError as error:
        summary.put(number, item, refused(error.problems))
        return None


def _recall(store: Store, summary: Summary, number: int, item: Item, code: str | None) -> bool:
    if (job := _job(summary, number, item, code)) and (found := store.get(job.key)):
        summary.put(number, item, found)
        return True
    return False


def _jobs(
    summary: Summary, items: Sequence[Item], numbers: Sequence[int], code: str | None
) -> Iterator[tuple[int, Job]]:
    """Each file is read again when its turn comes, so that few are held at once."""
    return ((number, job) for number in numbers if (job := _job(summary, number, items[number], code)))


def _write(summary: Summary, folder: Path, lang: str) -> list[Path]:
    delivery = Delivery(folder)
    delivery.put("summary.csv", tables.as_csv(summary))
    delivery.put("summary.geojson", tables.as_geojson(summary))
    delivery.put("summary.html", as_page(summary, lang))
    delivery.put("summary.xlsx", as_xlsx(tables.workbook_tables(summary, lang), lang))
    if delivery.problems:
        raise InputError(delivery.problems)
    return delivery.paths
