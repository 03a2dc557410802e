# Objects with data for keys, as a record and as an array of entries.
types:
  Cluster: { samples: [cluster.json] }
rules:
  Cluster.labels: { as: map }
  Cluster.nodes: { as: entries, keyName: host }
