# An enum and a union that may grow, a closed enum, a constant, and a limit that is not checked.
types:
  Alert: { schema: schema.yaml }
open: true
checks: false
rules:
  Alert.unit: { fallback: false }
