openapi: 3.0.3
components:
  schemas:
    Vehicle:
      description: Anything in the fleet.
      type: object
      required: [kind, plate_no]
      properties:
        kind: { type: string }
        plate_no: { type: string, nullable: true }
      discriminator:
        propertyName: kind
        mapping: { car: Car, van: Van }
    Car:
      allOf:
        - $ref: "#/components/schemas/Vehicle"
        - { required: [seats], properties: { seats: { type: integer } } }
    Van:
      allOf:
        - $ref: "#/components/schemas/Vehicle"
        - properties: { load_kg: { type: number, deprecated: true } }
