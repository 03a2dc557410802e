// The official metaschemas, imported so that a bundle holds them.

import draft4 from "ajv-draft-04/dist/refs/json-schema-draft-04.json" with { type: "json" };
import draft6 from "ajv/dist/refs/json-schema-draft-06.json" with { type: "json" };
import draft7 from "ajv/dist/refs/json-schema-draft-07.json" with { type: "json" };
import schema2019 from "ajv/dist/refs/json-schema-2019-09/schema.json" with { type: "json" };
import core2019 from "ajv/dist/refs/json-schema-2019-09/meta/core.json" with { type: "json" };
import applicator2019 from "ajv/dist/refs/json-schema-2019-09/meta/applicator.json" with { type: "json" };
import validation2019 from "ajv/dist/refs/json-schema-2019-09/meta/validation.json" with { type: "json" };
import metaData2019 from "ajv/dist/refs/json-schema-2019-09/meta/meta-data.json" with { type: "json" };
import content2019 from "ajv/dist/refs/json-schema-2019-09/meta/content.json" with { type: "json" };
import format2019 from "ajv/dist/refs/json-schema-2019-09/meta/format.json" with { type: "json" };
import schema2020 from "ajv/dist/refs/json-schema-2020-12/schema.json" with { type: "json" };
import core2020 from "ajv/dist/refs/json-schema-2020-12/meta/core.json" with { type: "json" };
import applicator2020 from "ajv/dist/refs/json-schema-2020-12/meta/applicator.json" with { type: "json" };
import validation2020 from "ajv/dist/refs/json-schema-2020-12/meta/validation.json" with { type: "json" };
import metaData2020 from "ajv/dist/refs/json-schema-2020-12/meta/meta-data.json" with { type: "json" };
import content2020 from "ajv/dist/refs/json-schema-2020-12/meta/content.json" with { type: "json" };
import unevaluated2020 from "ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json" with { type: "json" };
import formatAnnotation2020 from "ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json" with { type: "json" };
import type { Json } from "../model/json.js";
import { metaschemaFile } from "../schema/metaschema-files.js";

const BY_FILE: Readonly<Record<string, unknown>> = {
  "ajv-draft-04/dist/refs/json-schema-draft-04.json": draft4,
  "ajv/dist/refs/json-schema-draft-06.json": draft6,
  "ajv/dist/refs/json-schema-draft-07.json": draft7,
  "ajv/dist/refs/json-schema-2019-09/schema.json": schema2019,
  "ajv/dist/refs/json-schema-2019-09/meta/core.json": core2019,
  "ajv/dist/refs/json-schema-2019-09/meta/applicator.json": applicator2019,
  "ajv/dist/refs/json-schema-2019-09/meta/validation.json": validation2019,
  "ajv/dist/refs/json-schema-2019-09/meta/meta-data.json": metaData2019,
  "ajv/dist/refs/json-schema-2019-09/meta/content.json": content2019,
  "ajv/dist/refs/json-schema-2019-09/meta/format.json": format2019,
  "ajv/dist/refs/json-schema-2020-12/schema.json": schema2020,
  "ajv/dist/refs/json-schema-2020-12/meta/core.json": core2020,
  "ajv/dist/refs/json-schema-2020-12/meta/applicator.json": applicator2020,
  "ajv/dist/refs/json-schema-2020-12/meta/validation.json": validation2020,
  "ajv/dist/refs/json-schema-2020-12/meta/meta-data.json": metaData2020,
  "ajv/dist/refs/json-schema-2020-12/meta/content.json": content2020,
  "ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json": unevaluated2020,
  "ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json": formatAnnotation2020,
};

export function readMetaschema(uri: string): Json | undefined {
  const file = metaschemaFile(uri);
  return file === undefined ? undefined : (BY_FILE[file] as Json);
}
