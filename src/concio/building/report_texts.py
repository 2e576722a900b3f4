"""What the engineer adds to the report. None of it reaches a calculation."""

from typing import Annotated

from pydantic import Field

from concio.building.fields import Part

LOGO = ("report", "logo")
_Line = Annotated[str, Field(max_length=300)]
_Prose = Annotated[str, Field(max_length=50_000)]


class ReportTexts(Part):
    project: _Line = ""
    address: _Line = ""
    client: _Line = ""
    engineer: _Line = ""
    date: _Line = Field(default="", description="Printed as typed.")
    logo: _Line = Field(default="", description="A PNG or JPEG file, named from this file's folder.")
    description: _Prose = Field(default="", description="Of the building, its history and its survey.")
    judgement: _Prose = Field(default="", description="Why the results can be accepted, NTC 2018 §10.2.1.")
    conclusions: _Prose = ""
