# Required and picked fields, a default, a list that drops elements, and left-out values that are kept.
types:
  Station: { samples: [station.json] }
tolerant: true
rules:
  Station: { require: [id], unknownKeys: keep }
  Station.docks: { default: 0 }
  Station.position: { pick: [lat, lon], require: [lat, lon] }
  Station.bikes: { dropInvalid: true }
