# An invented two-storey house to start from: replace the site, the material, the walls and the loads with yours.
# Units: m, kN, MPa; kN/m2 on floors; bar diameters in mm. Write decimals with a point: 0.45, not 0,45.
# Then run:  concio check THIS_FILE   and   concio assess THIS_FILE --out results
concio: 1
name: My building
status: existing            # or new

# report:                   # for the first page; also address, date, logo, description, judgement, conclusions
#   project: Seismic assessment of the house
#   client: The owner
#   engineer: Your name and number

site:
  lat: 42.349               # decimal degrees, WGS84
  lon: 13.398
  soil: B                   # A to E
  topography: T1            # T1 to T4
  nominal_life: 50
  use_class: II             # I to IV

materials:
  # Types: rubble, rough_cut_stone, split_stone, irregular_soft_stone, regular_soft_stone,
  # squared_stone, solid_brick_lime, semisolid_brick_cement
  stone: {type: split_stone, knowledge: LC1}
  # tested: {fm: 3.0, tau0: 0.05, E: 1500, G: 500, weight: 18, confidence_factor: 1.0}

storeys:                    # from the ground up
  - name: ground
    height: 3.0
    walls:
      - id: south
        from: [0, 0]        # the two ends of the wall's axis in plan
        to: [9, 0]
        thickness: 0.45
        material: stone
        lintel: timber      # none, arch, timber, steel or concrete
        openings:           # `at` runs from the wall's start to the opening's near edge
          - {at: 1.3, width: 1.0, height: 1.4, sill: 0.9}
          - {at: 4.0, width: 1.0, height: 2.3}
          - {at: 6.7, width: 1.0, height: 1.4, sill: 0.9}
        # tie: {diameter: 16, pretension: 10, plate: {width: 0.3, height: 0.3}}    # it holds the walls at its ends
        # ring_beam: {height: 0.25, bars: 4, diameter: 16}
        # toothing: {course: 0.15, overlap: 0.12}    # its bond with the cross walls, if you have seen it
      - id: north
        from: [0, 5]
        to: [9, 5]
        thickness: 0.45
        material: stone
        lintel: timber
        openings:
          - {at: 1.8, width: 1.0, height: 1.4, sill: 0.9}
          - {at: 6.2, width: 1.0, height: 1.4, sill: 0.9}
      - {id: west, from: [0, 0], to: [0, 5], thickness: 0.45, material: stone}
      - {id: east, from: [9, 0], to: [9, 5], thickness: 0.45, material: stone}
    floors:                 # those that cover this storey
      - outline: [[0, 0], [9, 0], [9, 5], [0, 5]]
        diaphragm: rigid    # or {thickness: 0.03, E1: 10000, E2: 300, G: 15}
        span: 90            # direction of the joists in degrees from x; or two_way
        g1: 3.0
        g2: 1.5
        category: A         # gives the imposed load, unless you state q
        # anchorage: 8      # kN a metre of wall; without it the floor does not hold the walls

  - name: first
    height: 2.9
    like: ground            # the same walls
    floors:
      - {outline: [[0, 0], [9, 0], [9, 5], [0, 5]], diaphragm: rigid, span: 90, g1: 3.0, g2: 1.0, category: H}
