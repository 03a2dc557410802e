type: object
requried: [name]
properties:
  name: { type: string, nullable: true }
  retries: { type: integer, minimum: 5, maximum: 3 }
  limits: { properties: { cpu: { type: number } } }
