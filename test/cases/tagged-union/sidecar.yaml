# A discriminated union with shared keys, and a variant for tags that are not known yet.
types:
  Event: { samples: [events.jsonl] }
rules:
  Event: { tag: type, fallback: true }
