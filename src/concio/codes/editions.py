"""The editions by their key in the building file."""

from concio.codes import dm, ntc2008, ntc2018, opcm3431

EDITIONS = {
    edition.key: edition
    for edition in (ntc2018.EDITION, ntc2008.EDITION, opcm3431.EDITION, dm.EDITION_1996, dm.EDITION_1984)
}
DEFAULT_EDITION = ntc2018.EDITION.key
