concio: 1
survey: survey.yaml
interventions:
- ties: {}
