# A type that contains itself.
types:
  Comment: { schema: schema.yaml }
