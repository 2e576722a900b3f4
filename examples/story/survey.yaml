# An invented farmhouse of rough-cut stone, with timber floors and no ties.
concio: 1
name: Casale
site: {lat: 43.11, lon: 12.39, soil: B}
materials:
  stone: {type: rough_cut_stone, knowledge: LC2}
storeys:
- name: ground
  height: 3.1
  walls:
  - id: south
    from: [0, 0]
    to: [10, 0]
    thickness: 0.5
    material: stone
    lintel: timber
    openings:
    - {at: 1.5, width: 1.0, height: 1.3, sill: 0.9}
    - {at: 3.6, width: 1.1, height: 2.2}
    - {at: 7.3, width: 1.0, height: 1.3, sill: 0.9}
  - id: north
    from: [0, 7]
    to: [10, 7]
    thickness: 0.5
    material: stone
    lintel: timber
    openings:
    - {at: 2.2, width: 1.0, height: 1.3, sill: 0.9}
    - {at: 7.3, width: 1.0, height: 1.3, sill: 0.9}
  - id: west
    from: [0, 0]
    to: [0, 7]
    thickness: 0.5
    material: stone
    lintel: timber
    openings: [{at: 3.0, width: 1.0, height: 1.3, sill: 0.9}]
  - id: east
    from: [10, 0]
    to: [10, 7]
    thickness: 0.5
    material: stone
    lintel: timber
    openings: [{at: 3.0, width: 1.0, height: 1.3, sill: 0.9}]
  - id: spine
    from: [5.6, 0]
    to: [5.6, 7]
    thickness: 0.45
    material: stone
    lintel: timber
    openings: [{at: 1.6, width: 0.9, height: 2.1}]
  floors:
  - {outline: [[0, 0], [10, 0], [10, 7], [0, 7]], diaphragm: timber_single_planks, span: 0, g1: 0.6, g2: 1.4}
- name: first
  height: 2.9
  like: ground
  floors:
  - {outline: [[0, 0], [10, 0], [10, 7], [0, 7]], diaphragm: timber_single_planks, span: 0, g1: 0.5, g2: 0.9, category: H}
