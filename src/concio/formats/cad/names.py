"""What the names of layers, blocks and materials say, in Italian, English and some German, French and Spanish."""

import re

_LONGEST = 80
_LAYERS = {  # the first that fits
    "other": r"quot|\bdims?\b|dimension|\btext|\btest[oi]\b|\banno|\bnote|\biden\b|\btags?\b|cartigl|squadrat|\btitle"
    r"|defpoints|arred|furn|mobil|sanitar|fixt|\bscal[ae]\b|stair|\bstem\b|foot|fondaz|\bfnd|\bfound|demoli|\bdemo\b"
    r"|proiez|prospett|recinz|\bcinta\b|isolant|cappott|intonac|\bgrid\b|grigli|pavim|\bovhd\b|\bhead",
    "doors": r"\bport[ae]\b|porton|port[ae]finestr|door|\bt(ü|ue)r(en)?\b|puerta|\bportes\b",
    "windows": r"finestr|window|glaz|fenster|fen[eê]tre|ventana",
    "openings": r"infiss|serrament|apertur|opening",
    "partitions": r"tramezz|divisor|tavolat|cartongess|partition|\bprtn\b|cloison|tabique",
    "walls": r"\bmur[oi]?s?\b|muratur|murari|\bparet[ei]\b|tampona|\bsetti\b|portant[ei]|wall|\bw[aä]nde?\b|mauer"
    r"|masonry|pilastr|\bbearing\b",
}
_MATERIALS = {
    "lining": r"wool|wolle|\blana\b",
    "masonry": r"mason|brick|block|\bcmu\b|muratur|lateriz|matton|blocc|pietr|stone|\btufo\b|mauer|ziegel|stein"
    r"|leichtbeton|porenbeton|gasbeton|poroton|cellular|aerated|forat[io]",
    "stud": r"\bstuds?\b|plasterboard|gypsum (wall )?board|cartongess|drywall|gipskarton|furring|trockenbau",
    "light": r"insul|isola[nm]|coiben|\bair\b|\baria\b|cavity|intercaped|membran|barrier|d(ä|ae)mm|\bluft|cappott"
    r"|\b[ex]ps\b|polist[iy]r|guaina|poliuret|polyureth|\bp[iu]r\b|sugher|\bcork\b"
    r"|fibra di (legno|vetro)|wood ?fib|holzfaser",
    "glass": r"glass|\bglas\b|glaz|vetr[oa]|curtain",
    "concrete": r"concrete|calcestruzz|\bcls\b|b[eé]ton|cemento armato|\bc a\b|\bc\d\d \d\d\b|laterocement",
    "steel": r"steel|acciaio|stahl|metal|\bs ?(235|275|355)|\b(ipe|he[abm]) ?\d",
    "timber": r"timber|wood|legno|holz|lumber|lamellar|glulam|\bclt\b|\bx ?lam\b",
}


def clean(name: object) -> str:
    """A name from the source, on one line and with nothing that a terminal or a YAML reader would act on."""
    printable = "".join(letter if letter.isprintable() else " " for letter in str(name or "")[: 10 * _LONGEST])
    return " ".join(printable.split())[:_LONGEST].strip()


def _first(patterns: dict[str, str], name: str) -> str | None:
    words = re.sub(r"[\W_]+", " ", name.lower())
    apart = re.sub(r"\d+", " ", words)
    return next((key for key, one in patterns.items() if re.search(one, words) or re.search(one, apart)), None)


def layer_kind(name: str) -> str | None:
    """Of a layer or a block. The prefix that names an external reference says nothing."""
    return _first(_LAYERS, re.split(r"\$\d+\$|\|", name)[-1])


def is_axis_layer(name: str) -> bool:
    return _first({"axes": r"\bass[ei]\b|\bax[ie]s\b|\bcent(er|re)|\bcntr\b|achse"}, name) is not None


def material_kind(name: str) -> str | None:
    kind = _first(_MATERIALS, name)
    return "lining" if kind == "light" else kind
