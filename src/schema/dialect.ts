import { isJsonObject, type Json } from "../model/json.js";

export interface Dialect {
  /** 4, 6, 7, 2019 or 2020. */
  readonly draft: number;
  /** It also takes the spellings of older drafts. */
  readonly lenient?: boolean;
  readonly openApi?: boolean;
  /** It stands in a Swagger 2.0 document, or in a file that one refers to. */
  readonly swagger?: boolean;
  /** The OpenAPI or Swagger document that it stands in, or that led to its file. */
  readonly apiFile?: string;
  /** Its metaschema leaves out the keywords that validate. */
  readonly withoutValidation?: boolean;
}

const DRAFTS = { draft4: 4, draft6: 6, draft7: 7, "2019-09": 2019, "2020-12": 2020 };

export function dialectNamed(name: keyof typeof DRAFTS | undefined): Dialect {
  return name === undefined ? { draft: 2020, lenient: true } : { draft: DRAFTS[name] };
}

export function openApiDialect(version: string, apiFile: string): Dialect {
  return { draft: version.startsWith("3.0") ? 7 : 2020, lenient: true, openApi: true, apiFile };
}

/** Swagger's schemas are those of OpenAPI 3.0, with a few other spellings. */
export function swaggerDialect(apiFile: string): Dialect {
  return { ...openApiDialect("3.0", apiFile), swagger: true };
}

/** Whether a `$schema` or `jsonSchemaDialect` names the dialect that OpenAPI has by default. */
export function isOpenApiDialect(uri: string): boolean {
  return /^https?:\/\/spec\.openapis\.org\/oas\/3\.\d+\/dialect\//.test(uri);
}

/** The keywords that add `null`. Plain JSON Schema has none, and its validators would refuse `null`. */
export function nullableKeywords({ openApi, swagger }: Dialect): readonly string[] {
  return openApi ? ["nullable", "x-nullable"] : swagger ? ["x-nullable"] : [];
}

/** The dialect of an official `$schema`. */
export function officialDialect(uri: string): Dialect | undefined {
  if (/^https?:\/\/json-schema\.org\/schema#?$/.test(uri)) return dialectNamed(undefined);
  const draft =
    /^https?:\/\/json-schema\.org\/draft[-/](?:0([467])|(2019|2020)-\d\d)\/(?:hyper-)?schema#?$/.exec(
      uri,
    );
  return draft ? { draft: Number(draft[1] ?? draft[2]) } : undefined;
}

/** The dialect that a metaschema of someone's own describes. */
export function customDialect(metaschema: Json, otherwise: Dialect): Dialect {
  if (!isJsonObject(metaschema)) return otherwise;
  const { $schema, $vocabulary } = metaschema;
  const base = (typeof $schema === "string" && officialDialect($schema)) || otherwise;
  const validates =
    !isJsonObject($vocabulary) ||
    Object.keys($vocabulary).some((uri) => uri.endsWith("/vocab/validation"));
  return { ...base, withoutValidation: !validates };
}
