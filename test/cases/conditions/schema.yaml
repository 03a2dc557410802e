type: object
required: [method]
properties:
  method: { enum: [post, pickup] }
  insured: { type: boolean }
  value: { type: number, not: { const: 0 } }
dependentRequired: { insured: [value] }
if: { properties: { method: { const: post } } }
then: { required: [zip], properties: { zip: { type: string } } }
