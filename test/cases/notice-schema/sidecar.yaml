# A schema that is valid, but does not say what its author meant.
types:
  Job: { schema: schema.yaml }
