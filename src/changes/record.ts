// Writes the wire record: what a type's declaration does not show about how it is read and written.
//
//   interface Order { orderId: number; placedAt: Date }
//   // Order: keys=snake; .orderId integer; .placedAt convert=unixSeconds
//
// Every property of a shape or field is recorded unless this file says otherwise, so that a new
// one cannot be forgotten.

import { changed, concatMap } from "../model/collections.js";
import type { Import } from "../model/converter.js";
import { jsonText } from "../model/json.js";
import { contested, listedValues, wireKinds } from "../model/kinds.js";
import {
  definitionOf,
  isNullable,
  isRenamed,
  resolve,
  type Model,
  type TypeNames,
} from "../model/model.js";
import { formatWord } from "../model/selector.js";
import type { Constraint, Converter, Field, ObjectShape, Shape, Variant } from "../model/shape.js";
import { hasDefaultVariant, tagFieldOf, tagFieldsIn, type TagPlace } from "../model/tags.js";
import { compareText } from "../model/text.js";
import { edgesOf, referencesIn } from "../model/traverse.js";
import { objectsOf } from "../model/variants.js";
import { writtenKeys, type Profile } from "../model/writing.js";
import {
  KEY_STYLES,
  memberFor,
  printRecord,
  type RecordEntry,
  type WireRecord,
} from "./record-text.js";

/** Properties that affect neither reading nor writing. */
const INCIDENTAL = new Set([
  ..."doc deprecated documentedDefault notes origin locate stem naming inherits".split(" "),
  ..."seen unseen sawNull big format ruledOut isUnimplied dropped essential closed".split(" "),
]);
/** Properties that the declarations show, or that hold shapes with facts of their own. */
const STRUCTURAL = new Set([
  ..."kind id name shape optional open required names base extraName flatten".split(" "),
  ..."item items value row inner members variants fields groups extra".split(" "),
]);
/** Properties of a field whose facts have a form of their own. */
const RECORDED_APART = ["tolerant", "profiles", "default"];

/** Longer values are replaced by a digest. */
const MAX_VALUE_LENGTH = 60;

/** Writes the record of a model, whole or for the types of one file. */
export class RecordWriter {
  private readonly model: Model;
  private readonly names: TypeNames;
  private readonly profiles: readonly Profile[];

  constructor(model: Model, names: TypeNames, profiles: readonly Profile[]) {
    this.model = model;
    this.names = names;
    this.profiles = profiles;
  }

  lines(ids: Iterable<string> = this.model.definitions.keys()): string[] {
    const record = new Map<string, RecordEntry>();
    for (const each of this.profiles)
      record.set(`(${each.name})`, new Map([["", this.facts(each)]]));
    return printRecord(new Map([...record, ...this.entriesOf(ids)]));
  }

  /** Without the profiles, and empty if these types have no facts. */
  linesOfTypes(ids: Iterable<string>): string[] {
    const lines = printRecord(this.entriesOf(ids));
    return lines.length > 1 ? lines : [];
  }

  private entriesOf(ids: Iterable<string>): WireRecord {
    return new Map(
      Array.from(ids, (id) => [
        this.names.get(id) ?? id,
        this.entryOf(definitionOf(this.model, id).shape),
      ]),
    );
  }

  private entryOf(shape: Shape): RecordEntry {
    const entry: RecordEntry = new Map([["", this.shapeFacts(shape)]]);
    const withoutKey = (name: string, from: string | number, value?: Shape): unknown =>
      entry.set(memberFor(name), [`from=${from}`, ...(value ? this.shapeFacts(value) : [])]);
    if (shape.kind === "tuple")
      shape.names?.forEach((name, at) => withoutKey(name, at, shape.items[at]));
    if (shape.kind !== "object") return entry;
    const spell = KEY_STYLES.get(keyStyleOf(shape) ?? "camel");
    const written = this.profiles.map((profile) => writtenKeys(shape.fields, profile));
    for (const field of shape.fields) {
      const { name = "", key, flatten } = field;
      // `Partial` in the declaration of a flattened object stands for either of these.
      const presence = { mayBeAbsent: field.optional, mayBeNull: isNullable(field.shape) };
      const settings = changed<object>(
        field,
        flatten ? presence : { key: key !== spell?.(name) && key },
      );
      const [target = ""] = flatten ? referencesIn(field.shape) : [];
      entry.set(flatten ? `...${this.names.get(target)}` : memberFor(name), [
        ...this.facts(settings, "", RECORDED_APART),
        ...(field.default === undefined ? [] : [`default=${shortened(jsonText(field.default))}`]),
        ...this.shapeFacts(field.shape),
        ...this.profiles.flatMap((each, at) =>
          this.facts(profileSettings(field, each, written[at]?.get(field)), `${each.name}.`),
        ),
      ]);
    }
    for (const group of shape.groups ?? []) withoutKey(group.name, "group", group.shape);
    if (shape.keyName !== undefined) withoutKey(shape.keyName, "mapKey");
    if (shape.extra) withoutKey(shape.extraName ?? "extra", "otherKeys", shape.extra);
    return entry;
  }

  /** The facts of a shape and of those inside it that have no entry or member of their own. */
  private shapeFacts(shape: Shape, path = ""): string[] {
    const checks = (shape.checks ?? []).map((check) =>
      check.kind === "limit" && !("inner" in shape)
        ? `${path}${check.name}${/^(safe|unique)/.test(check.name) ? "" : `=${check.limit}`}`
        : `${path}check=${digest(shape.kind + this.serialize(check))}`,
    );
    const hasMembers = shape.kind === "object" || (shape.kind === "tuple" && shape.names);
    const inside = concatMap(hasMembers ? [] : edgesOf(shape), ({ shape: inner, step }) => {
      const isElement = step === null || typeof step === "number";
      return this.shapeFacts(inner, isElement ? `${path}[${step ?? "*"}]` : path);
    });
    // The declaration does not show on which side of a wrapper `null` or another wrapper is.
    const inner = "inner" in shape && resolve(this.model, shape.inner);
    const around = inner && (isNullable(inner) ? "nullable" : "inner" in inner && inner.kind);
    const settings = Object.assign({}, shape, this.overridesFor(shape), { around });
    return [...this.facts(settings, path, ["checks"]), ...checks, ...inside];
  }

  /** What is recorded in place of, or beside, a shape's own properties. */
  private overridesFor(shape: Shape): object {
    switch (shape.kind) {
      case "unknown":
      case "never":
      case "null":
      case "boolean":
      case "number":
      case "string":
      case "array":
      case "keyed":
      case "ref":
        return {};
      case "map":
        // The declaration shows them.
        return { keys: undefined };
      case "enum":
        return { code: isRenamed(shape) && shape.members.map(({ wire, value }) => [wire, value]) };
      case "tuple":
        return { rest: shape.names && shape.rest };
      case "table":
        return { columns: [shape.columns] };
      case "object": {
        const unknownKeys = shape.unknownKeys === "reject" && shape.unknownKeys;
        // A skipped key differs from an unknown one only where those are kept or refused.
        const skipped = (unknownKeys || shape.extra) && shape.skipped;
        // The declaration shows which fields are required, so one fact serves for all the others.
        const tolerant = shape.fields.some((field) => field.tolerant);
        return { keys: keyStyleOf(shape), unknownKeys, skipped, tolerant };
      }
      case "union": {
        const members = shape.members.map((member) => resolve(this.model, member));
        const rivals = [...contested(members, (member) => wireKinds(this.model, member))];
        // A declaration merges scalars that overlap, as in `string | "a"`.
        const scalars = rivals.filter((each) => each.kind !== "object" && !edgesOf(each)[0]);
        const isMerged = scalars.length > 1 && scalars.some((each) => each.kind !== "enum");
        const hasNull = members.some((each) => each.kind === "null");
        const nullable = hasNull && members.some((each) => "inner" in each);
        const choice = rivals.length > 0 && shape.choice;
        return { choice, overlap: isMerged && [scalars], nullable };
      }
      case "tagged": {
        const tag = tagFieldOf(this.model, shape)?.field.name ?? shape.key;
        const hidden = shape.variants.filter((each) => !this.declaresTags(each, shape));
        const variant = hidden.map((each) => [each.shape, ...each.tags]);
        const untagged = shape.variants.find((each) => each.untagged)?.shape;
        const within = shape.within && [shape.within];
        const fallback = shape.fallback !== undefined || hasDefaultVariant(shape);
        return { key: undefined, within, tag, variant, untagged, fallback };
      }
      case "converted":
        return { converter: undefined, ...converterSettings(shape.converter) };
      case "embedded":
        return { convert: "json" };
      case "envelope":
        return { key: undefined, unwrap: shape.key };
      case "upgraded":
        return { upgrade: importText(shape.upgrade.import) };
      case "nullSentinel":
        return { values: undefined, nullValues: shape.values };
    }
  }

  /** Whether a variant's tag field lists exactly the tags that select it. */
  private declaresTags({ tags, shape }: Variant, place: TagPlace): boolean {
    const listed = objectsOf(this.model, shape).flatMap((object) => {
      const field = tagFieldsIn(this.model, place, object)[0]?.field;
      return field && listedValues(this.model, field.shape, "wire");
    });
    if (tags.length === 0) return true;
    return new Set(listed).size === tags.length && tags.every((tag) => listed.includes(tag));
  }

  /** A fact for each setting that is on, and for each element of one that is a list. */
  private facts(settings: object, prefix = "", except: readonly string[] = []): string[] {
    const facts: string[] = [];
    for (const name in settings) {
      const setting: unknown = settings[name as keyof object];
      if (setting === undefined || setting === false) continue;
      if (STRUCTURAL.has(name) || INCIDENTAL.has(name) || except.includes(name)) continue;
      for (const value of Array.isArray(setting) ? setting : [setting])
        facts.push(setting === true ? prefix + name : `${prefix}${name}=${this.print(value)}`);
    }
    return facts;
  }

  /** Keys are read back from the record, so text is never shortened. */
  private print(value: unknown): string {
    return typeof value === "string" ? formatWord(value) : shortened(this.serialize(value));
  }

  /** JSON for a part of the model, without what is incidental and without ids, which may move. */
  private serialize(value: unknown): string {
    const constraints = new Map<string, number>();
    return JSON.stringify(value, (_, part: Shape | Constraint | null) => {
      // A copy, since `JSON.stringify` takes a list met again inside itself for an endless cycle.
      if (Array.isArray(part)) return [...(part as unknown[])];
      if (part?.kind === undefined || part.kind === "format") return part;
      if (part.kind === "ref") return [this.names.get(part.id), ...(part.checks ?? [])];
      if (part.kind === "values") return jsonText(part.values);
      if (part.kind === "converted") return [converterSettings(part.converter), part.checks];
      if (part.kind === "upgraded") return [part.upgrade.import, part.inner, part.checks];
      if (part.kind !== "named")
        return Object.entries(part)
          .filter(([key, each]) => each !== undefined && !INCIDENTAL.has(key))
          .sort(([a], [b]) => compareText(a, b));
      // A constraint may refer to itself, so it is spelled out once and numbered after that.
      if (constraints.has(part.id)) return constraints.get(part.id);
      constraints.set(part.id, constraints.size);
      return [this.model.constraints.get(part.id)?.constraint];
    });
  }
}

/** The style that spells the most keys, unless the property names themselves do as well. */
function keyStyleOf({ fields }: ObjectShape): string | undefined {
  const counts = [...KEY_STYLES.values()].map(
    (spell) => fields.filter(({ name = "", key }) => spell(name) === key).length,
  );
  const best = counts.indexOf(Math.max(...counts));
  return best > 0 ? [...KEY_STYLES.keys()][best] : undefined;
}

/** Where a profile writes a field otherwise than the plain form and its key style say. */
function profileSettings(field: Field, profile: Profile, key: string | undefined): object {
  const own = Object.entries(field.profiles?.[profile.name] ?? {});
  const spell = field.flatten ? undefined : KEY_STYLES.get(profile.keys ?? "");
  const usual = spell?.(field.name ?? "") ?? field.writeKey ?? field.key;
  // Here `false` counts too, since it overrides the plain form.
  const settings = own.map(([name, value]) => [
    name,
    value === false && name in field ? "off" : value,
  ]);
  return { ...Object.fromEntries(settings), writeKey: key !== usual && key };
}

/** Leaves out the names of helpers, which are free to change. */
function converterSettings(converter: Converter): object {
  if (converter.origin === "user") return { convert: importText(converter.source.import) };
  const { name, read, reads } = converter;
  const writes = reads.length > 1 && converter.writes !== "number" && converter.writes;
  const options = read.args.length > 0 && [read.args];
  return { convert: name, options, writes, numbersOnly: reads.join() === "number" };
}

const importText = ({ from, name }: Import): string => `${from}#${name}`;
const shortened = (text: string): string => (text.length > MAX_VALUE_LENGTH ? digest(text) : text);

/** FNV-1a with 32 bits. It only has to tell a value from its previous version. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return `#${(hash >>> 0).toString(36)}`;
}
