# One sample contradicts its schema, and one its rule.
types:
  Order: { schema: schema.yaml, samples: [order.json] }
  Visit: { samples: [visit.json] }
rules:
  Visit.day: { convert: date }
