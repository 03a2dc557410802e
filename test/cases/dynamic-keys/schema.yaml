type: object
properties:
  name: { type: string }
patternProperties:
  "^max_": { type: number }
additionalProperties: { type: boolean }
