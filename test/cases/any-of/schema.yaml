anyOf:
  - title: By mail
    type: object
    required: [mail_address]
    properties: { mail_address: { type: string } }
  - title: By phone
    type: object
    required: [phone_number]
    properties: { phone_number: { type: string } }
