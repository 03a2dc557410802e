# yaml-language-server: $schema=../../dist/sidecar.schema.json
version: 1
out: ../../generated/orders.ts
types:
  Order:
    samples: [order-*.json]
rules:
  Order.lines[*].qty: { name: quantity }
