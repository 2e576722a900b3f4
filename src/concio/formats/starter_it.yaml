# Una casa inventata a due piani da cui partire: sostituire sito, materiale, pareti e carichi con i propri.
# Unità: m, kN, MPa; kN/m2 sui solai; diametri in mm. I decimali vanno con il punto: 0.45, non 0,45.
# Poi:  concio check QUESTO_FILE   e   concio assess QUESTO_FILE --out risultati
concio: 1
name: Il mio edificio
status: existing            # esistente; oppure new

# report:                   # per la prima pagina; anche address, date, logo, description, judgement, conclusions
#   project: Valutazione della sicurezza dell'abitazione
#   client: Il committente
#   engineer: Nome e numero di iscrizione

site:
  lat: 42.349               # gradi decimali, WGS84
  lon: 13.398
  soil: B                   # categoria di sottosuolo, da A a E
  topography: T1            # da T1 a T4
  nominal_life: 50
  use_class: II             # classe d'uso, da I a IV

materials:
  # Tipologie: rubble, rough_cut_stone, split_stone, irregular_soft_stone, regular_soft_stone,
  # squared_stone, solid_brick_lime, semisolid_brick_cement
  pietra: {type: split_stone, knowledge: LC1}
  # provata: {fm: 3.0, tau0: 0.05, E: 1500, G: 500, weight: 18, confidence_factor: 1.0}

storeys:                    # i piani, dal basso
  - name: terra
    height: 3.0
    walls:
      - id: sud
        from: [0, 0]        # i due estremi dell'asse della parete in pianta
        to: [9, 0]
        thickness: 0.45
        material: pietra
        lintel: timber      # architrave: none, arch, timber, steel o concrete
        openings:           # `at` va dall'inizio della parete al bordo vicino; `sill` è il davanzale
          - {at: 1.3, width: 1.0, height: 1.4, sill: 0.9}
          - {at: 4.0, width: 1.0, height: 2.3}
          - {at: 6.7, width: 1.0, height: 1.4, sill: 0.9}
        # tie: {diameter: 16, pretension: 10, plate: {width: 0.3, height: 0.3}}    # trattiene le pareti ai suoi estremi
        # ring_beam: {height: 0.25, bars: 4, diameter: 16}
        # toothing: {course: 0.15, overlap: 0.12}    # ammorsamento con le pareti trasversali, se rilevato
      - id: nord
        from: [0, 5]
        to: [9, 5]
        thickness: 0.45
        material: pietra
        lintel: timber
        openings:
          - {at: 1.8, width: 1.0, height: 1.4, sill: 0.9}
          - {at: 6.2, width: 1.0, height: 1.4, sill: 0.9}
      - {id: ovest, from: [0, 0], to: [0, 5], thickness: 0.45, material: pietra}
      - {id: est, from: [9, 0], to: [9, 5], thickness: 0.45, material: pietra}
    floors:                 # i solai che coprono questo piano
      - outline: [[0, 0], [9, 0], [9, 5], [0, 5]]
        diaphragm: rigid    # oppure {thickness: 0.03, E1: 10000, E2: 300, G: 15}
        span: 90            # orditura in gradi dall'asse x; oppure two_way
        g1: 3.0
        g2: 1.5
        category: A         # dà il sovraccarico, se non si indica q
        # anchorage: 8      # kN per metro di parete; senza, il solaio non trattiene le pareti

  - name: primo
    height: 2.9
    like: terra             # le stesse pareti
    floors:
      - {outline: [[0, 0], [9, 0], [9, 5], [0, 5]], diaphragm: rigid, span: 90, g1: 3.0, g2: 1.0, category: H}
