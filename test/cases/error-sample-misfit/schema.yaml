type: object
properties:
  id: { type: integer }
