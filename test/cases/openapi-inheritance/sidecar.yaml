# A parent with a discriminator, and children that extend it through allOf.
openapi: { file: api.yaml, only: [Vehicle] }
