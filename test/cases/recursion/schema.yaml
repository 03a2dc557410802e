type: object
required: [body_text]
properties:
  body_text: { type: string }
  replies: { type: array, items: { $ref: "#" } }
