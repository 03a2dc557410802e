# yaml-language-server: $schema=../../dist/sidecar.schema.json
version: 1
out: ../../generated/pipeline.ts
types:
  Pipeline:
    schema: pipeline.schema.yaml
    samples: [nightly.json]
rules:
  Job.timeout_minutes: { default: 30 }
