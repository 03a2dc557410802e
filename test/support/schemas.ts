export const [string, number] = [{ type: "string" }, { type: "number" }];

/** An object whose properties are all optional, unless `more` requires some. */
export const loose = (properties, more?) => ({ type: "object", properties, ...more });
export const object = (properties, more?) =>
  loose(properties, { required: Object.keys(properties), ...more });
export const api = (schemas, openapi = "3.0.3") => ({
  openapi,
  paths: {},
  components: { schemas },
});
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
