# Members of different JSON kinds, and two objects of which exactly one must fit.
types:
  Dependency: { schema: schema.yaml }
