# Every mistake in a sidecar is reported in one run.
namig: keep
types:
  Order: { samples: [order.json] }
rules:
  Order.totl: { name: sum }
  Order.id: { optinal: true }
  Order.total: { convert: decimel }
