type: object
properties:
  billing: { $ref: "#/$defs/Adress" }
  customer: { $ref: customer.yaml }
  total: { type: float }
$defs:
  Address: { type: object }
