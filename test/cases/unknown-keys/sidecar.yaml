# Keys in any letter case, and unknown keys kept in one type and refused in another.
types:
  Request: { samples: [request.json] }
rules:
  Request: { unknownKeys: reject }
  Request.headers: { ignoreCase: true, unknownKeys: keep }
