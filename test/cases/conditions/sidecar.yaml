# if/then, dependentRequired and not, and a key that only a condition declares.
types:
  Shipment: { schema: schema.yaml }
