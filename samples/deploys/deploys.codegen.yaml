# yaml-language-server: $schema=../../dist/sidecar.schema.json
version: 1
out: ../../generated/deploys.ts
types:
  DeployEvent:
    samples: [events.jsonl]
rules:
  DeployEvent: { fallback: true }
