# safeParse, a Standard Schema and patch, on readonly types.
extras: [safe, standardSchema, patch]
readonly: true
types:
  Cart: { samples: [cart.json] }
rules:
  Cart.items: { mergeBy: sku }
