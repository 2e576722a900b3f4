# An invented farmhouse of solid brick, with timber floors and no ties.
concio: 1
name: Casale
site: {lat: 42.79, lon: 13.09, soil: B}
materials:
  brick: {type: solid_brick_lime, knowledge: LC2}
storeys:
- name: ground
  height: 3.3
  walls:
  - id: south
    from: [0, 0]
    to: [10, 0]
    thickness: 0.38
    material: brick
    lintel: timber
    openings:
    - {at: 1.5, width: 1.0, height: 1.3, sill: 0.9}
    - {at: 3.6, width: 1.1, height: 2.2}
    - {at: 7.3, width: 1.0, height: 1.3, sill: 0.9}
  - id: north
    from: [0, 7]
    to: [10, 7]
    thickness: 0.38
    material: brick
    lintel: timber
    openings:
    - {at: 2.2, width: 1.0, height: 1.3, sill: 0.9}
    - {at: 7.3, width: 1.0, height: 1.3, sill: 0.9}
  - id: west
    from: [0, 0]
    to: [0, 7]
    thickness: 0.38
    material: brick
    lintel: timber
    openings: [{at: 3.0, width: 1.0, height: 1.3, sill: 0.9}]
  - id: east
    from: [10, 0]
    to: [10, 7]
    thickness: 0.38
    material: brick
    lintel: timber
    openings: [{at: 3.0, width: 1.0, height: 1.3, sill: 0.9}]
  - id: spine
    from: [5.6, 0]
    to: [5.6, 7]
    thickness: 0.38
    material: brick
    lintel: timber
    openings: [{at: 1.6, width: 0.9, height: 2.1}]
  floors:
  - {outline: [[0, 0], [10, 0], [10, 7], [0, 7]], diaphragm: timber_single_planks, span: 0, g1: 0.6, g2: 1.4}
- name: first
  height: 3.2
  like: ground
  floors:
  - {outline: [[0, 0], [10, 0], [10, 7], [0, 7]], diaphragm: timber_single_planks, span: 0, g1: 0.5, g2: 0.9, category: H}
