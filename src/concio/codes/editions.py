"""The editions by their key in the building file."""

from concio.codes import ntc2008, ntc2018, opcm3431

EDITIONS = {edition.key: edition for edition in (ntc2018.EDITION, ntc2008.EDITION, opcm3431.EDITION)}
DEFAULT_EDITION = ntc2018.EDITION.key
