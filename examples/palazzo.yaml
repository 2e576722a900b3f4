# A house on a slope with most of what a real building has: vaults, a shop front on a steel beam, a concrete
# column, a stair well, a balcony, arches, niches, gables, a chimney, ties and a thrusting roof.
concio: 1
name: Palazzo on a slope
site: {lat: 43.112, lon: 12.389, soil: B}
materials:
  stone: {type: split_stone, knowledge: LC2}
  brick: {type: solid_brick_lime, knowledge: LC2}
  concrete: {type: concrete, fc: 25, fy: 430, knowledge: LC2}
  steel: {type: steel, fy: 275, knowledge: LC2}
storeys:
- name: ground
  height: 3.8
  walls:
  - id: front
    from: [0, 0]
    to: [10, 0]
    thickness: 0.6
    material: stone
    foundation: {level: -0.8}
    tie: &heavy {diameter: 24, pretension: 20, plate: {width: 0.4, height: 0.4}}
    openings:
    - {at: 1.7, width: 1.6, height: 2.9, rise: 0.8}
    - {at: 6.7, width: 1.6, height: 2.9, rise: 0.8}
  - {id: shop, from: [13.5, 0], to: [15, 0], thickness: 0.6, material: stone, foundation: {level: -0.8}}
  - id: back
    from: [0, 10]
    to: [15, 10]
    thickness: 0.6
    material: stone
    lintel: timber
    foundation: {level: 0.8}
    tie: *heavy
    openings:
    - {at: 2.0, width: 1.0, height: 1.3, sill: 1.6}
    - {at: 7.0, width: 1.0, height: 1.3, sill: 1.6}
    - {at: 12.0, width: 1.0, height: 1.3, sill: 1.6}
  - id: spine
    from: [0, 5]
    to: [10, 5]
    thickness: 0.5
    material: stone
    lintel: timber
    openings: [{at: 2.0, width: 1.0, height: 2.2}, {at: 7.0, width: 1.0, height: 2.2}]
    niches: [{at: 3.6, width: 0.8, height: 1.2, sill: 0.8, depth: 0.25}]
  - {id: west, from: [0, 0], to: [0, 10], thickness: 0.6, material: stone, tie: *heavy}
  - {id: hall, from: [5, 0], to: [5, 10], thickness: 0.5, material: stone, tie: *heavy}
  - {id: middle, from: [10, 0], to: [10, 10], thickness: 0.5, material: stone, lintel: steel, tie: *heavy,
     openings: [{at: 7.0, width: 1.0, height: 2.2}]}
  - {id: east, from: [15, 0], to: [15, 10], thickness: 0.6, material: stone, tie: *heavy, released_from: [back]}
  columns:
  - id: C1
    at: [12.5, 5]
    material: concrete
    section: {depth: 0.35, width: 0.35, bars: 4, diameter: 16, stirrups: {diameter: 8, spacing: 0.15}}
    foundation: {springs: {width: 1.5, modulus: 80000}}
  beams:
  - {id: B1, from: [10, 0], to: [13.5, 0], material: steel, section: {profile: HEB300}}
  - id: B2
    from: [10, 5]
    to: [15, 5]
    material: concrete
    section: {depth: 0.5, width: 0.35, bars: 6, diameter: 16, stirrups: {diameter: 8, spacing: 0.12}}
  floors:
  - {outline: [[0, 0], [5, 0], [5, 5], [0, 5]], diaphragm: vault, span: two_way, g1: 4.5, g2: 1.0,
     vault: {type: cross, rise: 1.1, thickness: 0.12, material: brick}}
  - {outline: [[5, 0], [10, 0], [10, 5], [5, 5]], diaphragm: vault, span: 0, g1: 4.5, g2: 1.0,
     vault: {type: barrel, rise: 1.1, thickness: 0.12, material: brick}}
  - {outline: [[0, 5], [10, 5], [10, 10], [0, 10]], diaphragm: steel_hollow_tiles, span: 90, g1: 2.0, g2: 1.2,
     holes: [[[0, 7.5], [5, 7.5], [5, 10], [0, 10]]]}
  - {outline: [[0, 7.5], [5, 7.5], [5, 10], [0, 10]], diaphragm: none, span: 0, g1: 4.0, category: A_stairs}
  - {outline: [[10, 0], [15, 0], [15, 10], [10, 10]], diaphragm: clay_concrete, span: 90, g1: 3.0, g2: 1.5, level: -0.3,
     anchorage: 15}
  balconies:
  - {outline: [[6, 0], [9, 0], [9, -1.3], [6, -1.3]], g1: 3.0}
- name: first
  height: 3.2
  walls:
  - id: front
    from: [0, 0]
    to: [15, 0]
    thickness: 0.45
    material: stone
    lintel: timber
    tie: &light {diameter: 22, pretension: 15, plate: {width: 0.5, height: 0.5}}
    openings:
    - {at: 1.9, width: 1.2, height: 1.5, sill: 0.9}
    - {at: 6.9, width: 1.2, height: 2.4}
    - {at: 11.2, width: 1.2, height: 1.5, sill: 0.9}
    chimneys: [{at: 4.0, width: 0.6, depth: 0.45, height: 1.2, solid: 0.7}]
    niches: [{at: 1.9, width: 1.2, height: 0.9, depth: 0.2}]
  - id: back
    from: [0, 10]
    to: [15, 10]
    thickness: 0.45
    material: stone
    lintel: timber
    tie: *light
    openings:
    - {at: 2.0, width: 1.0, height: 1.5, sill: 0.9}
    - {at: 7.0, width: 1.0, height: 1.5, sill: 0.9}
    - {at: 12.0, width: 1.0, height: 1.5, sill: 0.9}
  - {id: spine, from: [0, 5], to: [10, 5], thickness: 0.38, material: brick, lintel: timber,
     openings: [{at: 2.0, width: 1.0, height: 2.2}, {at: 7.0, width: 1.0, height: 2.2}]}
  - {id: west, from: [0, 0], to: [0, 10], thickness: 0.45, material: stone, tie: *light, gable: {height: 2.9}}
  - {id: hall, from: [5, 0], to: [5, 10], thickness: 0.38, material: brick, tie: *light, gable: {height: 2.9}}
  - {id: middle, from: [10, 0], to: [10, 10], thickness: 0.38, material: brick, tie: *light, gable: {height: 2.9},
     lintel: timber, openings: [{at: 7.0, width: 1.0, height: 2.2}]}
  - {id: east, from: [15, 0], to: [15, 10], thickness: 0.45, material: stone, tie: *light, gable: {height: 2.9}}
  floors:
  - {outline: [[0, 0], [15, 0], [15, 10], [0, 10]], diaphragm: timber_single_planks, span: 90, g1: 0.4, g2: 0.6,
     category: H, roof: {pitch: 30}}
