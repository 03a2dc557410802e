# yaml-language-server: $schema=../../dist/sidecar.schema.json
version: 1
out: ../../generated/library.ts
openapi: { file: openapi.yaml, only: [Loan] }
extras: [safe, standardSchema, patch]
readonly: true
