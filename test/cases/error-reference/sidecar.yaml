# References that lead nowhere, and a malformed keyword.
types:
  Order: { schema: schema.yaml }
