import { converter } from "./convert-spec.js";
import {
  directions,
  naming,
  PROFILE_RULE,
  SELECTORS,
  TYPE_NAMES,
  unknownKeys,
} from "./rule-spec.js";
import {
  choice,
  described,
  dictionary,
  either,
  flag,
  integer,
  list,
  orEmpty,
  refined,
  settings,
  text,
  type Spec,
  type ValuesOf,
} from "./spec.js";
import { NEWEST_VERSION } from "./versions.js";

/** The method, the host, the path and a GraphQL operation. */
export const ENDPOINT = /^([A-Z]+) ([^\s/]+)\/([^\s#]*)(?:#(\w+))?$/;

const TYPE = settings("setting of a type", {
  samples: described(
    "Files, folders or globs of sample JSON. Beside a schema, they are checked against it.",
    either(text, list(text)),
  ),
  schema: described("A JSON Schema file, which may end in #/json/pointer.", text),
  endpoint: described(
    "Where `learn` finds its payloads in a HAR file.",
    refined(text, "a method, a host and a path, as in GET api.example.com/orders/{id}", (value) =>
      ENDPOINT.test(value),
    ),
  ),
  body: described(
    "Which body of that endpoint it is. The default is response.",
    choice("request", "response", "error"),
  ),
});

const OPENAPI = settings("setting of openapi", {
  file: described("The OpenAPI document.", text),
  only: described("The components to generate, beside the types that they use.", list(text)),
  operations: described(
    'The operations whose bodies get types: all, or a list of ids, "GET /pets/{id}" and tag:pets, with * for any text.',
    either(text, list(text)),
  ),
  side: described(
    "A client writes requests and reads replies. A server does the reverse.",
    choice("client", "server", "both"),
  ),
});

const PROFILE = settings("setting of a profile", {
  keys: described(
    "Respell the keys from the property names.",
    choice("camel", "pascal", "snake", "kebab"),
  ),
  rules: described("Rules for this form alone, by selector.", dictionary(PROFILE_RULE, SELECTORS)),
});

const version: Spec<number> = refined(
  { ...integer, schema: { enum: [1, NEWEST_VERSION] } },
  `1 or ${NEWEST_VERSION} (a higher one needs a newer mapper-codegen)`,
  (value) => value >= 1 && value <= NEWEST_VERSION,
);

const SETTINGS = {
  $schema: described("The JSON Schema of this file, for editors.", text),
  version: described("The format of this file and of the names generated from it.", version),
  out: described(
    "The module to write, relative to this file: a .ts file, or a folder with a closing slash.",
    text,
  ),
  types: described(
    "The types to generate, each from samples or a schema.",
    dictionary(TYPE, TYPE_NAMES),
  ),
  schemas: described(
    "Files or globs of JSON Schemas that each become a type. A pointer may follow, as in all.json#/$defs/*.",
    either(text, list(text)),
  ),
  openapi: described(
    "An OpenAPI 3 or Swagger 2.0 document, whose component schemas become types.",
    either(text, OPENAPI),
  ),

  naming: described("Property names: camelCase, or the wire keys as they are.", naming),
  unknownKeys: described("What becomes of keys that a type does not know.", unknownKeys),
  open: described("Accept new tags, enum values and keys, as an API that grows sends them.", flag),
  checks: described(
    "Check bounds, lengths, patterns and the like. On unless `tolerant` is set.",
    flag,
  ),
  tolerant: described(
    "Make fields optional, and leave out values that do not fit. Implies open: true and checks: false.",
    flag,
  ),
  formats: described(
    "A converter for each schema format or detected format; false turns one off.",
    dictionary(either(converter, choice(false))),
  ),
  assertFormats: described(
    "Also check date, uuid, email, uri and the other standard formats.",
    flag,
  ),
  dialect: described(
    "The draft of schemas that have no $schema.",
    choice("draft4", "draft6", "draft7", "2019-09", "2020-12"),
  ),
  impliedTypes: described(
    "Read `properties` or `items` without `type` as an object or an array.",
    flag,
  ),
  refs: described("URL prefix to local folder, for $ref.", dictionary(text)),
  extras: described(
    "Further functions for each type, and a constant object for each enum.",
    list(choice("safe", "standardSchema", "patch", "inspect", "enums")),
  ),
  directions: described("The mappers to generate. With none, only types.", directions),
  profiles: described("Further written forms of the same types.", dictionary(PROFILE, TYPE_NAMES)),
  readonly: described("Readonly properties and arrays.", flag),
  importExtension: described(
    "The extension in imports of your converters, and between the files of a folder.",
    choice("js", "ts", "none"),
  ),
  keyAccess: described(
    'How keys are read: json.id or json["id"]. By default, as the nearest tsconfig.json requires.',
    choice("dot", "brackets"),
  ),
  prettier: described("Pass the output through your own Prettier and its config.", flag),
};

/** A sidecar's content. `rules/` defines the type of a rule. */
export type Settings<Rule = unknown> = ValuesOf<typeof SETTINGS> & {
  readonly rules?: Readonly<Record<string, Rule>> | null;
};

export function sidecarSpec<Rule>(rule: Spec<Rule>): Spec<Settings<Rule>> {
  const rules = described(
    'Rules by selector, such as Order.lines[*].qty or "**.updated".',
    orEmpty(dictionary(rule, SELECTORS)),
  );
  return settings("setting", { ...SETTINGS, rules });
}
