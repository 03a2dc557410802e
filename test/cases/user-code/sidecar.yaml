# A converter and an upgrade from the user's own module.
types:
  Product: { samples: [product.json] }
rules:
  Product: { upgrade: ./own.ts#fromV1 }
  Product.price: { convert: ./own.ts#money }
