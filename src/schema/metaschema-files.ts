const VOCABULARIES = "core|applicator|validation|meta-data|content";
const METASCHEMA_FILES: readonly (readonly [RegExp, string])[] = [
  [/^draft-04\/schema$/, "ajv-draft-04/dist/refs/json-schema-draft-04.json"],
  [/^(draft-0[67])\/schema$/, "ajv/dist/refs/json-schema-$1.json"],
  [
    new RegExp(`^draft/(2019-09/(?:schema|meta/(?:${VOCABULARIES}|format)))$`),
    "ajv/dist/refs/json-schema-$1.json",
  ],
  [
    new RegExp(
      `^draft/(2020-12/(?:schema|meta/(?:${VOCABULARIES}|unevaluated|format-annotation)))$`,
    ),
    "ajv/dist/refs/json-schema-$1.json",
  ],
];

/** The file of an official metaschema in Ajv's packages, by its URI. */
export function metaschemaFile(uri: string): string | undefined {
  const name = /^https?:\/\/json-schema\.org\/([^#]*)#?$/.exec(uri)?.[1] ?? "";
  const entry = METASCHEMA_FILES.find(([pattern]) => pattern.test(name));
  return entry && name.replace(...entry);
}
