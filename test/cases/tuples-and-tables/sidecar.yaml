# Arrays whose positions have a meaning.
types:
  Survey: { samples: [survey.json] }
rules:
  Survey.origin: { as: tuple, fields: [lat, lon] }
  Survey.range: { as: tuple }
  Survey.rows: { as: table, columns: columns }
