import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")
os.environ["LC_ALL"] = "C.UTF-8"  # the command line follows the system's language


@pytest.fixture(scope="session")
def data():
    """The folder of outside data, which is not part of the project."""
    folder = Path(os.environ.get("CONCIO_DATA", Path(__file__).parents[2] / "shared" / "data"))
    if not folder.is_dir():
        reason = f"outside data not found in {folder}: set CONCIO_DATA"
        (pytest.fail if os.environ.get("CONCIO_REQUIRE_ALL") else pytest.skip)(reason)
    return folder
