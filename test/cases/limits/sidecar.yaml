# Bounds, patterns and formats, which a type cannot state.
assertFormats: true
types:
  Account: { schema: schema.yaml }
