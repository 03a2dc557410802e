# Values that look like numbers and dates stay as they are, and get suggested rules.
types:
  Sale: { samples: [sale.json] }
