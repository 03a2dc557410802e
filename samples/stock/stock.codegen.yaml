# yaml-language-server: $schema=../../dist/sidecar.schema.json
version: 1
out: ../../generated/stock.ts
types:
  StockReport:
    samples: [report-*.json]
profiles:
  Log:
    rules:
      Report.API_TOKEN: { mask: true }
rules:
  StockReport: { unwrap: d }
  StockReport.d: { typeName: Report, groups: { site: SITE_ } }
  Report.RUN_DT: { name: runAt, convert: msDate }
  Report.WHSE_NO: { name: warehouse, aliases: [WHSE], convert: integer }
  Report.STAT: { name: status, values: { 1: open, 2: counting, 9: closed } }
  Report.BINS: { as: entries, keyName: code }
  Report.BINS[*].TEMP: { convert: { use: number, decimal: "," }, nullValues: ["N/A"] }
  Report.HOLD: { name: holds, as: list }
  Report.HOLD[*].VALUE: { convert: ./money.ts#money }
  Report.ROWS: { name: movements, as: table, columns: COLS, typeName: Movement }
  Movement.DAY: { convert: { use: date, pattern: dd.MM.yyyy } }
