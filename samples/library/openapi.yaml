openapi: 3.0.3
info: { title: Lending library, version: "1.0" }
paths: {}
components:
  schemas:
    Loan:
      description: An item that is out on loan.
      type: object
      required: [id, item, due_at, returned_at]
      properties:
        id: { type: integer, format: int64, readOnly: true }
        item: { $ref: "#/components/schemas/Item" }
        due_at: { type: string, format: date-time }
        returned_at: { type: string, format: date-time, nullable: true }
        card_pin:
          description: Needed to open a loan, and never sent back.
          type: string
          writeOnly: true
    Item:
      oneOf:
        - $ref: "#/components/schemas/Book"
        - $ref: "#/components/schemas/Film"
      discriminator:
        propertyName: medium
        mapping:
          book: "#/components/schemas/Book"
          film: "#/components/schemas/Film"
    Work:
      type: object
      required: [title, shelf_mark]
      properties:
        title: { type: string }
        shelf_mark: { type: string }
    Book:
      allOf:
        - $ref: "#/components/schemas/Work"
        - required: [medium, isbn]
          properties:
            medium: { type: string }
            isbn: { type: string, pattern: '^\d{13}$' }
    Film:
      allOf:
        - $ref: "#/components/schemas/Work"
        - required: [medium, minutes]
          properties:
            medium: { type: string }
            minutes: { type: integer, minimum: 1 }
