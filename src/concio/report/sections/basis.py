"""What the calculation starts from: codes, site, materials and loads."""

from collections.abc import Iterator

from concio.assessment.results import Results
from concio.codes.action import USE_FACTORS, reference_period
from concio.codes.risk import CLAUSE
from concio.codes.spectra import CodeSpectrum
from concio.messages import Text, figure, joined, say
from concio.report.document import Block, Figure, Heading, Paragraph, Table, bullets, number, prose
from concio.report.figures.charts import spectra_chart
from concio.report.sections.inputs import floors_table, knowledge_blocks, loads_blocks, materials_table, members_table
from concio.report.sections.summaries import factors_table
from concio.report.sections.tables import action_blocks


def basis_blocks(results: Results) -> Iterator[Block]:
    frame, subject = results.frame, results.frame.subject
    if described := prose(subject.building.report.description):
        yield from (Heading(say("The building")), *described)
    yield Heading(say("Codes applied"))
    codes: list[Text] = [*subject.edition.texts] or [subject.edition.title]
    if subject.edition.action.zoned:
        codes.append(say("NTC 2018 with Circolare 7/2019, where it is cited, for what that edition does not cover"))
    codes += [say("{clause}, as replaced by DM 65/2017, for the risk class", clause=CLAUSE)] if results.risk else []
    yield from bullets(say("Existing building") if subject.existing else say("New building"), codes)
    yield Heading(say("Site and seismic action"))
    yield Table((), list(_site(results)), (0, 1))
    yield from action_blocks(results.action, subject.edition.action.clause)
    elastic = say("Horizontal elastic spectra at 5% damping.")
    yield Figure(spectra_chart(results.action), say("The design spectrum.") if subject.rules.coefficients else elastic)
    if subject.given:
        return
    yield Heading(say("Knowledge and materials"))
    yield from knowledge_blocks(frame)
    yield Paragraph(say("The value used is the mean over the confidence factor FC; each check adds its own factors."))
    yield materials_table(frame)
    yield from members_table(frame)
    yield Heading(say("Loads and combinations"))
    yield Paragraph(say("Walls weigh as their material. ψ is the share of the imposed load q in an earthquake."))
    yield from loads_blocks(frame)
    yield from floors_table(frame)
    yield factors_table(frame)


def _site(results: Results) -> Iterator[list[Text]]:
    subject = results.frame.subject
    site = subject.building.site
    if site.lat is not None and site.lon is not None:
        place = say("latitude {lat:.5f}, longitude {lon:.5f}", lat=site.lat, lon=site.lon)
        yield [say("Position ({datum})", datum=site.datum.upper()), place]
    if subject.edition.action.zoned and site.zone:
        yield [say("Seismic zone"), str(site.zone)]
    if site.spectra is None and site.soil:
        yield [say("Soil category"), site.soil]
        if not subject.rules.coefficients:
            yield [say("Topography"), site.topography]
    if isinstance(spectrum := results.action.spectra.get(subject.leading_state), CodeSpectrum):
        factors = joined([number(spectrum.ss, 3), number(spectrum.st, 3)], "; ")
        yield [say("SS and ST at {state}", state=subject.leading_state), factors]
    yield [say("Use class"), site.use_class]
    if not subject.edition.action.zoned:
        yield [say("Nominal life VN (years)"), figure(site.nominal_life)]
        yield [say("Use factor CU"), figure(USE_FACTORS[site.use_class])]
        yield [say("Reference period VR (years)"), figure(reference_period(site.nominal_life, site.use_class))]
