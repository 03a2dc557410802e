# Samples that are not JSON, and one that is missing.
types:
  Order: { samples: [python.json] }
  Page: { samples: [page.json] }
  User: { samples: [user.json] }
