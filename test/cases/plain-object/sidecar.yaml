# Nested objects, arrays, optional and nullable keys, inferred from two samples.
types:
  Customer: { samples: [customers.jsonl] }
