# yaml-language-server: $schema=../../dist/sidecar.schema.json
version: 1
out: ../../generated/parcels.ts
types:
  Parcel:
    samples: [parcel-*.json]
# A tracking page should show what it can, whatever the carrier changes. This adds inspectParcel.
tolerant: true
rules:
  Parcel: { require: [tracking_number, status] }
  Parcel.status: { as: enum }
  # A scan without a time is of no use, but the other scans still are.
  Scan: { require: [at] }
  Parcel.scans: { dropInvalid: true }
