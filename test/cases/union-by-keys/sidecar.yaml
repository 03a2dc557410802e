# A union without a tag, whose variant is picked by its required keys.
types:
  Reply: { samples: [replies.jsonl] }
rules:
  Reply: { as: union }
