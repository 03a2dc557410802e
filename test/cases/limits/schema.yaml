type: object
additionalProperties: false
properties:
  handle: { type: string, minLength: 3, pattern: "^[a-z]+$" }
  email: { type: string, format: email }
  quota: { type: integer, minimum: 0, multipleOf: 5 }
  roles:
    {
      type: array,
      items: { enum: [admin, member] },
      uniqueItems: true,
      contains: { const: member },
    }
