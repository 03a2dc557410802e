$schema: https://json-schema.org/draft/2020-12/schema
description: A build pipeline, as its configuration file has it.
type: object
required: [name, trigger, jobs]
additionalProperties: false
properties:
  name: { type: string, minLength: 1, maxLength: 60 }
  trigger: { $ref: "#/$defs/Trigger" }
  jobs:
    description: The jobs, by their ids.
    type: object
    minProperties: 1
    additionalProperties: { $ref: "#/$defs/Job" }
$defs:
  Trigger:
    oneOf:
      - type: object
        required: [event, branches]
        properties:
          event: { const: push }
          branches: { type: array, items: { type: string }, minItems: 1 }
      - type: object
        required: [event, cron]
        properties:
          event: { const: schedule }
          cron: { type: string, pattern: '^(\S+ ){4}\S+$' }
          not_before: { type: string, format: date-time }
  Job:
    type: object
    required: [run]
    properties:
      run:
        description: One command, or several.
        anyOf: [{ type: string }, { type: array, items: { type: string } }]
      machine: { enum: [small, large, gpu], default: small }
      timeout_minutes: { type: integer, minimum: 1, maximum: 360 }
      needs: { type: array, items: { type: string }, uniqueItems: true }
    if: { required: [machine], properties: { machine: { const: gpu } } }
    then:
      required: [gpu_model]
      properties:
        gpu_model: { type: string }
