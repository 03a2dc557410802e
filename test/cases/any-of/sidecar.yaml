# Every member that fits contributes its keys.
types:
  Contact: { schema: schema.yaml }
