version: 2
out: orders.ts
types:
  Order:
    samples: [orders.json]
