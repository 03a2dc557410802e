# Numbers that keep their precision: an inferred bigint, and a decimal by rule.
types:
  Transfer: { samples: [transfer.json] }
rules:
  Transfer.amount: { convert: decimal }
