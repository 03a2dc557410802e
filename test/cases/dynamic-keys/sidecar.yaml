# Fields beside keys whose type depends on a pattern.
types:
  Settings: { schema: schema.yaml }
