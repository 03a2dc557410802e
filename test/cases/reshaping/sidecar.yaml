# An envelope removed, an object flattened, and keys with a prefix grouped.
types:
  Invoice: { samples: [invoice.json] }
rules:
  Invoice.lines: { unwrap: results }
  Invoice.meta: { flatten: true }
  Invoice: { groups: { billing: bill_ } }
