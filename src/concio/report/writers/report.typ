// The layout of the PDF. Every text comes from data.json as a string, and is never read as markup.
#let data = json("data.json")
#let (ink, accent, grey) = (rgb("#1f2933"), rgb("#1f5fa8"), rgb("#52606d"))
#let tones = (
  pass: (rgb("#1b6b3a"), rgb("#e6f4ea")),
  fail: (rgb("#b3261e"), rgb("#fdecea")),
  inconclusive: (rgb("#7a4d00"), rgb("#fff3c4")),
)

#set document(title: data.title, author: if data.author == "" { () } else { data.author })
#set text(font: ("Libertinus Serif", "New Computer Modern Math"), size: 10.5pt, fill: ink, lang: data.lang)
#set text(hyphenate: false, ligatures: false)
#set par(leading: 0.55em, spacing: 0.9em)
#set page(paper: "a4", margin: (x: 2cm, top: 2cm, bottom: 2.2cm), footer: context text(size: 8pt, fill: grey, grid(
  columns: (1fr, auto),
  column-gutter: 1em,
  data.footer, counter(page).display("1 / 1", both: true),
)))
#set heading(numbering: "1.1")
#show heading.where(level: 1): set text(size: 15pt, fill: accent)
#show heading.where(level: 1): set block(above: 1.6em, below: 0.8em)
#show heading.where(level: 2): set text(size: 12pt)
#show outline.entry.where(level: 1): set text(weight: "bold")
#show outline.entry.where(level: 1): set block(above: 0.9em)

// A word too long for its line would run over its neighbours.
#let words(string, longest: 60) = {
  if string.len() < longest { return string }
  show regex("\\S{" + str(longest) + ",}"): word => word.text.clusters().map(box).join()
  string
}

#let shown-table(one) = {
  set text(size: one.font_size * 1pt)
  let cell(row, column, string) = {
    let bold = row == one.marked or (one.headings == () and column == 0)
    let body = words(string, longest: calc.max(calc.floor(one.widths.at(column) / one.font_size * 1.4), 18))
    if string.len() < 7 { body = box(body) }
    if bold { strong(body) } else { body }
  }
  let first = if one.headings == () { 0 } else { 1 }
  block(breakable: one.rows.len() > 13, table(
    columns: one.widths.map(width => width * 1pt),
    inset: (x: 3.5pt, y: 3.2pt),
    align: (x, y) => (if x in one.text_columns { left } else { right }) + (if y < first { bottom } else { top }),
    stroke: (x, y) => (bottom: if y < first { 0.6pt + ink } else { 0.4pt + rgb("#d9dee3") }),
    fill: (x, y) => if y - first == one.marked { rgb("#fff3c4") },
    ..if first == 1 { (table.header(..one.headings.map(name => strong(name.split(" ").map(box).join(" ")))),) },
    ..for (row, cells) in one.rows.enumerate() {
      cells.enumerate().map(((column, string)) => table.cell(breakable: string.len() > 400, cell(row, column, string)))
    },
  ))
}

#let shown(one) = if one.kind == "Heading" {
  if one.new_page { pagebreak(weak: true) }
  heading(level: one.level, one.text)
} else if one.kind == "Verdict" {
  let (dark, light) = tones.at(one.outcome)
  block(width: 100%, fill: light, inset: 8pt, stroke: (left: 3pt + dark), breakable: false, {
    text(size: 12pt, weight: "bold", fill: dark, words(one.text))
  })
} else if one.kind == "Bullets" {
  block(sticky: true, below: 0.65em, strong(words(one.title)))
  block(breakable: repr(one).len() > 1500, list(..one.items.map(words)))
} else if one.kind == "Worked" {
  block(width: 100%, fill: rgb("#f5f7fa"), inset: 7pt, stroke: (left: 1.5pt + rgb("#9aa5b1")), breakable: false, {
    set text(size: 9.5pt)
    set par(spacing: 0.65em, hanging-indent: 1.2em)
    par(strong(words(one.title)))
    for item in one.items { par(words(item, longest: 80)) }
    if one.result != none { par(text(weight: "bold", fill: tones.at(one.result.outcome).first(), one.result.text)) }
  })
} else if one.kind == "Table" {
  shown-table(one)
} else if one.kind == "Figure" {
  block(width: 100%, breakable: false, above: 1.2em, below: 1.2em, {
    align(center, image(one.file, width: one.width * 1pt))
    block(above: 0.6em, text(size: 9pt, fill: grey, words(one.caption)))
  })
} else if one.kind == "Signature" {
  let side(string) = grid.cell(stroke: (bottom: 0.5pt + ink), inset: (bottom: 2cm), words(string, longest: 30))
  block(breakable: false, above: 2.5em, grid(columns: (1fr, 1fr), column-gutter: 2cm, ..one.sides.map(side)))
} else {
  block(sticky: one.leads, par(words(one.text)))
}

#grid(
  columns: (1fr, auto),
  column-gutter: 1em,
  align: (left + bottom, right + top),
  {
    block(below: 0.9em, text(size: 13pt, fill: accent, data.kind))
    text(size: if data.title.len() > 70 { 14pt } else { 22pt }, weight: "bold", words(data.title, longest: 30))
  },
  if data.logo != none { image(bytes(json("logo.json")), width: data.logo * 1pt) },
)
#for one in data.cover { shown(one) }
#pagebreak()
#outline(title: data.contents)
#pagebreak()
#for (one, next) in data.body.zip(data.body.slice(1) + (none,)) {
  // A signature must not stand alone on a page.
  let signed = next != none and next.kind == "Signature" and repr(one).len() < 3000
  if signed { block(sticky: true, breakable: false, shown(one)) } else { shown(one) }
}
