# Codes mapped to names, and an enum that lets new values through.
types:
  Ticket: { samples: [tickets.jsonl] }
rules:
  Ticket.state: { values: { O: open, C: closed } }
  Ticket.channel: { as: enum, fallback: true }
