"""What the workbench remembers of a building file that does not belong in it."""

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from concio.formats.files import read_bytes, write_atomically
from concio.messages import InputError
from concio.workbench.folder import Folder

_SUFFIX = ".notes"


class Backdrop(BaseModel):
    """A drawing or a picture to trace over."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    upload: str
    kind: Literal["drawing", "picture"]
    units: str | None = None  # of a drawing, if they are not to be guessed
    scale: Annotated[float, Field(gt=0)] = 1.0  # m for a pixel of a picture, or for a metre of a drawing
    origin: tuple[float, float] = (0.0, 0.0)  # where the drawing's origin, or the picture's lower left corner, lies
    angle: float = 0.0
    hidden: tuple[str, ...] = ()  # layers


class Notes(BaseModel):
    model_config = ConfigDict(frozen=True)

    version: int = 1
    edited_from: str = ""  # the digest of the file that the unsaved copy departs from
    backdrops: dict[str, Backdrop] = {}  # by storey

    @classmethod
    def read(cls, folder: Folder, building: Path) -> Self:
        """Without them, an unsaved copy counts as conflicting with the file."""
        try:
            return cls.model_validate_json(read_bytes(folder.kept(building, _SUFFIX), most_megabytes=4))
        except (InputError, ValidationError):
            return cls()

    def write(self, folder: Folder, building: Path) -> None:
        write_atomically(folder.kept(building, _SUFFIX), self.model_dump_json(indent=1))
