import type { Documented, Note, Origin } from "./annotations.js";
import type { BuiltInConverter, UserExport } from "./converter.js";
import type { Place } from "./diagnostic.js";
import type { Json, JsonKind, Scalar } from "./json.js";
import type { LimitName } from "./limits.js";

/** What the JSON at one site looks like, and what it is decoded to. */
export type Shape =
  | UnknownShape
  | PlainShape
  | NumberShape
  | StringShape
  | EnumShape
  | ArrayShape
  | TupleShape
  | MapShape
  | KeyedShape
  | ObjectShape
  | UnionShape
  | TaggedShape
  | RefShape
  | ConvertedShape
  | EmbeddedShape
  | TableShape
  | EnvelopeShape
  | UpgradedShape
  | NullSentinelShape;

interface Common {
  /** What the wire value must satisfy beyond its type. */
  readonly checks?: readonly Constraint[] | undefined;
  readonly notes?: readonly Note[] | undefined;
  /**
   * The rule that produced it, named in errors about samples that do not fit or names that clash.
   */
  readonly origin?: Origin | undefined;
  /** Where a schema only implies the type, the other kinds of value that the standard admits. */
  readonly ruledOut?: readonly Shape[] | undefined;
  /** One of the `ruledOut` kinds, accepted because `impliedTypes` is off. */
  readonly isUnimplied?: boolean;
}

interface Sampled extends Common {
  /** The values that samples had here. */
  readonly seen?: readonly Json[] | undefined;
}

export interface UnknownShape extends Common {
  readonly kind: "unknown";
  /** The samples showed nothing here but `null` or emptiness. */
  readonly unseen?: boolean;
  readonly sawNull?: boolean;
}

export interface PlainShape extends Sampled {
  readonly kind: "never" | "null" | "boolean";
}

export interface NumberShape extends Sampled {
  readonly kind: "number";
  readonly integer?: boolean;
  readonly format?: string | undefined;
  /** The samples hold integers that a double would round. */
  readonly big?: boolean;
}

export interface StringShape extends Sampled {
  readonly kind: "string";
  readonly format?: string | undefined;
}

export interface EnumShape extends Common {
  readonly kind: "enum";
  readonly members: readonly { readonly wire: Scalar; readonly value: Scalar }[];
  /** Unlisted values of the members' JSON kinds are accepted unchanged. */
  readonly open?: boolean;
  /** A rule keeps it closed, whatever the `open` setting says. */
  readonly closed?: boolean;
}

export interface ArrayShape extends Common {
  readonly kind: "array";
  readonly item: Shape;
  /** `list` also accepts a single value; `repeated` is a key that occurs once for each element. */
  readonly form?: "list" | "repeated" | undefined;
  readonly mergeBy?: string;
  readonly dropInvalid?: boolean;
}

export interface TupleShape extends Common {
  readonly kind: "tuple";
  readonly items: readonly Shape[];
  /** How many of `items` must be there. */
  readonly required: number;
  readonly rest?: Shape | undefined;
  /** With names, the value is an object. */
  readonly names?: readonly string[];
}

export interface MapShape extends Common {
  readonly kind: "map";
  readonly value: Shape;
  /** Patterns: a key that matches none is an unknown key. */
  readonly only?: readonly string[] | undefined;
  readonly keys?: MapKeys | undefined;
  readonly readsEmptyArray?: boolean;
  readonly dropInvalid?: boolean;
  /** The value is an array of entries, each with its key in this property. */
  readonly keyName?: string;
}

/** The keys that a map's type lists. Any of them may be absent. */
export interface MapKeys {
  readonly names: readonly string[];
  /** Other keys are accepted too. */
  readonly open: boolean;
  /** The enum that the schema refers to. It may since have been changed or removed. */
  readonly definition: string | undefined;
}

/** A map's value that depends on its key: the first case whose pattern matches, or the last. */
export interface KeyedShape extends Common {
  readonly kind: "keyed";
  readonly cases: readonly { readonly pattern: string; readonly shape: Shape }[];
}

export type UnknownKeys = "strip" | "keep" | "reject";
export type Naming = "camel" | "keep";

/** Always the whole shape of a definition, so that it has a name. */
export interface ObjectShape extends Common {
  readonly kind: "object";
  readonly fields: readonly Field[];
  /** The values of dynamic or kept keys. */
  readonly extra?: MapShape | undefined;
  readonly extraName?: string | undefined;
  /** For keys that are neither fields nor `extra`. Unset, the sidecar decides. */
  readonly unknownKeys?: UnknownKeys | undefined;
  readonly naming?: Naming | undefined;
  readonly ignoreCase?: boolean | undefined;
  /** Known keys that are neither read nor written. */
  readonly skipped?: readonly string[] | undefined;
  /** Objects read from this object's own keys, each into one property. */
  readonly groups?: readonly Group[] | undefined;
  /** An object read from this object's own keys, whose properties this one has too. */
  readonly base?: RefShape | undefined;
  /** Types whose fields were copied into this one, so that their rules hold here too. */
  readonly inherits?: readonly RefShape[] | undefined;
  /** The property that holds this object's key in its map. */
  readonly keyName?: string | undefined;
}

export interface Group {
  readonly name: string;
  readonly shape: RefShape;
  readonly origin: Origin;
}

/** How a field is written, in the plain form or in a profile. */
export interface Writing {
  readonly writeKey?: string | undefined;
  readonly skip?: "read" | "write" | undefined;
  readonly omitNull?: boolean | undefined;
  readonly mask?: boolean | undefined;
}

export interface Field extends Documented, Writing {
  readonly key: string;
  readonly shape: Shape;
  readonly optional: boolean;
  /** The property. Rules set some, and naming the rest. */
  readonly name?: string | undefined;
  /** What the name is made from, where that is not the whole key. */
  readonly stem?: string;
  /** Optional in the type, but required when parsing. */
  readonly requiredOnRead?: boolean | undefined;
  /** Declared only under a condition: a value that does not fit is an unknown key. */
  readonly tentative?: boolean;
  /** A value that is missing or does not fit is left out. `optional` still says what was promised. */
  readonly tolerant?: boolean;
  /** A rule requires it, so `tolerant` does not apply. */
  readonly essential?: boolean;
  /** `pick` does not list it. It is removed once all rules are applied. */
  readonly unpicked?: boolean | undefined;
  readonly aliases?: readonly string[] | undefined;
  readonly default?: Json | undefined;
  /** A schema's default, which is documented and not filled in. */
  readonly documentedDefault?: Json | undefined;
  /** The properties of this object are lifted into the parent. */
  readonly flatten?: boolean;
  readonly profiles?: Readonly<Record<string, Writing>>;
  /** The rule that last changed it. */
  readonly origin?: Origin | undefined;
}

export interface UnionShape extends Common {
  readonly kind: "union";
  readonly members: readonly Shape[];
  /**
   * How to choose among members of one JSON kind: the `first` that fits, the `only` one that fits,
   * `all` that fit, merged, the `best` one, which keeps most of the value, or the first whose
   * required `keys` are there.
   */
  readonly choice: "first" | "only" | "all" | "best" | "keys";
  /** The place of its `oneOf`. Slow: for messages only. */
  readonly locate?: (() => Place) | undefined;
}

export interface Variant {
  readonly tags: readonly Scalar[];
  readonly shape: Shape;
  /** It reads the objects that have no tag. A union has at most one such variant. */
  readonly untagged?: boolean;
  /** On the `untagged` variant, which is then the last: it reads every tag that no other has. */
  readonly isDefault?: boolean;
}

export interface TaggedShape extends Common {
  readonly kind: "tagged";
  readonly key: string;
  /** The keys that lead to the object with the tag, where that is not the variant itself. */
  readonly within?: readonly string[];
  readonly variants: readonly Variant[];
  /** The variant that holds an object whose tag is new: its fields are the tag and `raw`. */
  readonly fallback?: RefShape | undefined;
  /** A rule keeps it closed, whatever the `open` setting says. */
  readonly closed?: boolean;
}

export interface RefShape extends Common {
  readonly kind: "ref";
  readonly id: string;
}

export interface ConvertedShape extends Common {
  readonly kind: "converted";
  /** `fallback: false`: its listed wire values stay the only ones, even with `open`. */
  readonly closed?: boolean | undefined;
  readonly converter: Converter;
}

/** JSON inside a string. */
export interface EmbeddedShape extends Common {
  readonly kind: "embedded";
  readonly inner: Shape;
}

/** Rows of cells, each read as an object whose keys are the column names. */
export interface TableShape extends Common {
  readonly kind: "table";
  readonly row: Shape;
  /** From the parent object to the names; `null` stands for each element. */
  readonly columns: readonly (string | number | null)[];
}

export interface EnvelopeShape extends Common {
  readonly kind: "envelope";
  readonly key: string;
  /** The envelope's other keys, which are not written back. */
  readonly dropped?: readonly string[];
  readonly inner: Shape;
}

export interface UpgradedShape extends Common {
  readonly kind: "upgraded";
  readonly upgrade: UserExport;
  readonly inner: Shape;
}

/** A nullable value, where sentinels such as `""` are also read as `null`. */
export interface NullSentinelShape extends Common {
  readonly kind: "nullSentinel";
  /** Scalars, `[]` or `{}`. */
  readonly values: readonly Json[];
  readonly inner: Shape;
}

export type Converter = BuiltInConverter | UserConverter;

export interface UserConverter {
  readonly origin: "user";
  readonly source: UserExport;
  /** What the samples or the schema had here. */
  readonly wire: Shape;
}

/**
 * A condition on a wire value beyond its type. As in JSON Schema, a condition on numbers, strings,
 * arrays or objects passes for values of any other kind.
 */
export type Constraint =
  | { readonly kind: "kinds"; readonly kinds: readonly TestedKind[] }
  | { readonly kind: "values"; readonly values: readonly Json[] }
  | Limit
  | { readonly kind: "pattern"; readonly pattern: string }
  | { readonly kind: "format"; readonly format: string }
  | { readonly kind: "required"; readonly key: string }
  | { readonly kind: "property"; readonly key: string; readonly then: Constraint }
  | { readonly kind: "keys"; readonly then: Constraint }
  | Properties
  | { readonly kind: "item"; readonly index: number; readonly then: Constraint }
  | Items
  | Contains
  | { readonly kind: "all" | "any" | "one"; readonly of: readonly Constraint[] }
  | { readonly kind: "not"; readonly of: Constraint }
  | Conditional
  | { readonly kind: "named"; readonly id: string }
  /** The value can be read as this shape. */
  | { readonly kind: "fits"; readonly shape: Shape };

/** The last three are kinds of decoded values, which encoders test to pick a variant. */
export type TestedKind = JsonKind | "integer" | "bigint" | "Date" | "Uint8Array";

export interface Limit {
  readonly kind: "limit";
  readonly name: LimitName;
  readonly limit: number;
}

/** Some keys of an object, if `when` holds for that object. */
export interface KeySet {
  readonly when: Constraint;
  readonly keys: readonly string[];
  readonly patterns: readonly string[];
  readonly all?: boolean;
}

/** A condition on the value of every key that matches `pattern` and is in none of `except`. */
export interface Properties {
  readonly kind: "properties";
  readonly pattern?: string;
  readonly except: readonly KeySet[];
  readonly then: Constraint;
}

/** The first `count` elements and those that satisfy `matching`, if `when` holds for the array. */
export interface ItemSet {
  readonly when: Constraint;
  readonly count: number;
  readonly matching?: Constraint;
}

/** A condition on every element that is in none of `except`. */
export interface Items {
  readonly kind: "items";
  readonly except: readonly ItemSet[];
  readonly then: Constraint;
}

export interface Contains {
  readonly kind: "contains";
  readonly of: Constraint;
  readonly min: number;
  readonly max?: number | undefined;
}

export interface Conditional {
  readonly kind: "if";
  readonly test: Constraint;
  readonly then: Constraint;
  readonly otherwise: Constraint;
}
