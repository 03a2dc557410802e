// Tells the contents of a sample from its structure: its text, its numbers and its keys that are data.

import { Hints } from "../infer/hints.js";
import { inferTypes } from "../infer/infer.js";
import { isDataKey } from "../infer/key-forms.js";
import { isNamedLikeTag } from "../infer/tag-names.js";
import { MAX_DEPTH } from "../json/source.js";
import { membersOf, objectFrom, sampleText } from "../json/write.js";
import { isJsonObject, type Json, type JsonPath } from "../model/json.js";
import { alternativesOf } from "../model/kinds.js";
import { ref, type Model } from "../model/model.js";
import type { Step } from "../model/selector.js";
import type { Shape } from "../model/shape.js";
import { generalize } from "../report/places.js";
import { featuresOf, NEWEST_VERSION } from "../sidecar/versions.js";

export interface Content {
  readonly value: string | number | bigint;
  /** Where it stands, with `null` for each index and each key that is data. */
  readonly steps: readonly Step[];
  readonly isKey: boolean;
  /** Whether it stays in any case, as a tag, an enum's member or a null sentinel does. */
  readonly isVocabulary: boolean;
}

/** What the module says of one type, and what its new samples alone say. */
export interface Readings {
  readonly model: Model;
  readonly root: Shape;
  /** For the parts that the module leaves out or does not type. */
  readonly plain: Model;
}

const PLAIN_ROOT = "root";
const USUAL_FIELD_NAME = /^[$@#]?[\w.:-]*$/;

/** For values that no module types yet. */
export const NO_MODEL: Model = { definitions: new Map(), roots: [], constraints: new Map() };

export function readingsOf(model: Model, root: Shape, values: readonly Json[]): Readings {
  const type = { id: PLAIN_ROOT, name: "Root", values: [...values] };
  const { definitions } = inferTypes([type], new Hints(), featuresOf({ version: NEWEST_VERSION }));
  return { model, root, plain: { definitions, roots: [PLAIN_ROOT], constraints: new Map() } };
}

/** A copy of a sample with each of its contents replaced. */
export function mapContents(
  { model, root, plain }: Readings,
  sample: Json,
  replace: (content: Content) => Content["value"],
): Json {
  const isData = (path: JsonPath, key: string): boolean => {
    const own = generalize(model, root, path);
    if (own.slots.length > 0) return own.steps.at(-1) === null;
    const inferred = generalize(plain, ref(PLAIN_ROOT), path);
    return inferred.slots.length === 0 || inferred.steps.at(-1) === null || isDataKey(key);
  };
  const visit = (value: Json, path: JsonPath, steps: readonly Step[]): Json => {
    if (value === null || typeof value === "boolean") return value;
    if (Array.isArray(value))
      return value.map((item, index) => visit(item, [...path, index], [...steps, null]));
    if (isJsonObject(value))
      return objectFrom(
        membersOf(value).map(([key, each]) => {
          const inner = [...path, key];
          const isField = !isData(inner, key);
          // A field whose name may be data stays too, but the user is told of it.
          const name =
            isField && !mayBeData(key)
              ? key
              : replace({ value: key, steps, isKey: true, isVocabulary: isField });
          return [String(name), visit(each, inner, [...steps, isField ? key : null])];
        }),
      );
    const shapes = generalize(model, root, path).slots.flatMap((slot) => layersOf(model, slot));
    const isListed = shapes.some((shape) => lists(shape, value));
    const embedded = isListed ? undefined : parsed(value);
    if (embedded === undefined) {
      const isBoolean = value === "true" || value === "false";
      const isVocabulary = isListed || isBoolean || mayBecomeTag(steps.at(-1), value);
      return replace({ value, steps, isKey: false, isVocabulary });
    }
    if (shapes.some(({ kind }) => kind === "embedded"))
      return sampleText(visit(embedded, path, steps));
    // It stays JSON, so that `convert: json` can be added later.
    const readings = readingsOf(NO_MODEL, { kind: "unknown" }, [embedded]);
    return sampleText(
      mapContents(readings, embedded, (content) =>
        replace({ ...content, steps: [...steps, ...content.steps] }),
      ),
    );
  };
  return visit(sample, [], []);
}

function mayBeData(key: string): boolean {
  return !USUAL_FIELD_NAME.test(key) || isDataKey(key) || /^\d|\d{4}/.test(key);
}

/** The shapes that apply to one wire value: the members of a union, and what a wrapper holds. */
function layersOf(model: Model, slot: Shape): Shape[] {
  return alternativesOf(model, slot).flatMap((shape) => {
    const isWrapper = shape.kind === "nullSentinel" || shape.kind === "upgraded";
    const inner = isWrapper
      ? shape.inner
      : shape.kind === "array" && shape.form
        ? shape.item
        : undefined;
    return inner ? [shape, ...layersOf(model, inner)] : [shape];
  });
}

function lists(shape: Shape, value: Json): boolean {
  if (shape.kind === "enum") return shape.members.some(({ wire }) => wire === value);
  return shape.kind === "nullSentinel" && shape.values.includes(value);
}

/** A later payload may show that `type` or `status` is a tag, and then its stand-in would be a variant. */
function mayBecomeTag(key: Step | undefined, value: Json): boolean {
  const isWords =
    typeof value === "string" && /^(?=.{1,60}$)[A-Za-z]+\d?([_.:-]([A-Za-z]+\d?|\d))*$/.test(value);
  return isWords && typeof key === "string" && (isNamedLikeTag(key) || key === "status");
}

/** Only an object or an array is looked into. Other JSON in text is replaced as text. */
function parsed(value: Json): Json | undefined {
  if (typeof value !== "string" || !/^\s*[[{]/.test(value)) return undefined;
  try {
    const json = JSON.parse(value) as Json;
    return isDeeperThan(json, MAX_DEPTH) ? undefined : json;
  } catch {
    return undefined;
  }
}

function isDeeperThan(value: Json, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((each) => isDeeperThan(each, depth - 1));
}
