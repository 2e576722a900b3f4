# The house of house.yaml, strengthened a little and put on friction pendulums. Try: concio compare isolated.yaml
concio: 1
survey: ../house.yaml
interventions:
  - ties: {}
  - lintels: {}
  - floor_anchorage: {}
  - base_isolation:
      weight: 900     # kN: the beams under the walls, and the new ground floor with its loads
      gap: 0.45       # m of free space all round
      devices:
        - id: pendulum    # with no 'at', one stands wherever walls end or meet
          pendulum: {radius: 3.7, friction: 0.025}
          displacement: 0.40
          load: 1500
