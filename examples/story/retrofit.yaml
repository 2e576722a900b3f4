concio: 1
survey: survey.yaml
name: Casale, retrofitted
interventions:
- ties: {storeys: [ground], diameter: 20, pretension: 10}
- ring_beams: {storeys: [first], height: 0.2}
- floor_stiffening: {storeys: [first], diaphragm: timber_double_planks}
- floor_anchorage: {storeys: [ground], anchorage: 10}
