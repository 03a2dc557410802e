type: object
required: [version, severity, unit, target]
properties:
  version: { const: 2 }
  severity: { enum: [info, warning] }
  unit: { enum: [ms, s] }
  target:
    oneOf:
      - title: Host
        type: object
        required: [kind, host_name]
        properties:
          kind: { const: host }
          host_name: { type: string, maxLength: 8 }
      - title: Unidentified
        type: object
        required: [kind]
        properties:
          kind: { const: unknown }
