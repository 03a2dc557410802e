import type { Note } from "../model/annotations.js";
import { cached, groupBy } from "../model/collections.js";
import type { JsonObject } from "../model/json.js";
import { ref } from "../model/model.js";
import { formatWord } from "../model/selector.js";
import type { Field, MapShape, ObjectShape, Shape } from "../model/shape.js";
import { compareScalars, compareText } from "../model/text.js";
import { columnOfEntries, columnOfKey } from "./column.js";
import type { Hint } from "./hints.js";
import type { Family } from "./kinship.js";
import { findMapByForm, findMapByName, findMapByUse, mayBeMap, type MapFinding } from "./maps.js";
import { decision, suggestion, withNote } from "./notes.js";
import type { Pass } from "./pass.js";
import { Profile } from "./profile.js";
import type { Position, Site } from "./site.js";
import { findTag, findUnprovenTag, forceTag, type TagFinding } from "./tags.js";
import { variantShapes } from "./variants.js";

interface Classification {
  readonly map?: MapFinding;
  readonly tag?: TagFinding | undefined;
}

const classes = new WeakMap<Profile, Classification>();

/** The shape of the objects at one place: a map, a record or a union of records. */
export function objectsShape(pass: Pass, given: Profile, position: Position): Shape {
  const family = pass.kinship.familyOf(given.objects);
  const known = family && pass.families.get(family);
  if (known !== undefined) return ref(known);
  const id = family?.root ?? pass.newId();
  if (family) pass.families.set(family, id);

  const profile = pass.profiles.of(family ? new Profile([...family.objects]) : given);
  const { objects } = profile;
  const hint = pass.hints.of(objects);
  const { map, tag } = cached(classes, profile, () => classify(profile, hint, position.name));
  const site: Site = { ...position, id, profile, hint, tag, isRoot: family?.root !== undefined };
  const isPureMap = map && map.fixed.size === 0;
  if (!isPureMap) pass.sites.push(site);

  const shape = isPureMap
    ? mapShape(pass, objects, map, hint, position)
    : tag
      ? taggedShape(pass, site, tag)
      : hint.as === "union"
        ? unionByKeys(pass, site)
        : recordShape(pass, site, map);
  if (isPureMap && !family && hint.knownAs.size === 0) return shape;
  return pass.define(
    id,
    family?.reason ? withNote(shape, kinshipNote(family)) : shape,
    objects,
    hint.knownAs,
  );
}

function classify(profile: Profile, hint: Hint, name: string | undefined): Classification {
  const withFixed = (map: MapFinding): { map: MapFinding } => {
    const named = [...hint.fixed].filter((key) => profile.keys.has(key));
    return { map: { ...map, fixed: new Set([...map.fixed, ...named]) } };
  };
  if (hint.as === "map" || (profile.keys.size === 0 && hint.as !== "object"))
    return withFixed({ fixed: new Set(), evidence: "" });
  if (typeof hint.tag === "string") return { tag: forceTag(profile, hint.tag) };
  if (hint.as === "union") return {};
  const byForm =
    hint.as === "object" ? undefined : (findMapByName(profile, name) ?? findMapByForm(profile));
  if (byForm) return withFixed(byForm);
  const tag = hint.tag === false || hint.as === "object" ? undefined : findTag(profile);
  const byUse = tag || hint.as === "object" ? undefined : findMapByUse(profile, name);
  return byUse ? withFixed(byUse) : { tag };
}

function mapShape(
  pass: Pass,
  objects: readonly JsonObject[],
  { fixed, evidence }: MapFinding,
  hint: Hint,
  position: Position,
): MapShape {
  const column = columnOfEntries(pass.hints, objects, (object) =>
    Object.keys(object).filter((key) => !fixed.has(key)),
  );
  const notes: Note[] | undefined =
    evidence && !hint.as ? [decision("map", evidence, "as: object")] : undefined;
  return { kind: "map", value: pass.shapeOf(column, position), notes };
}

function recordShape(pass: Pass, site: Site, map: MapFinding | undefined): ObjectShape {
  const { profile, hint } = site;
  const keys = [...profile.keys.keys()].filter((key) => !map || map.fixed.has(key));
  const fields = keys.map((key): Field => ({
    key,
    optional: !profile.always(key),
    shape: pass.shapeOf(columnOfKey(pass.hints, profile, key), {
      parent: site,
      via: key,
      name: key,
    }),
  }));
  const hasDynamicKeys = map && (hint.as === "map" || fields.length < profile.keys.size);
  const extra = hasDynamicKeys
    ? mapShape(pass, profile.objects, map, hint, { parent: site })
    : undefined;
  const advice = map || hint.as ? undefined : adviceOn(site);
  return { kind: "object", fields, extra, notes: extra?.notes ?? (advice && [advice]) };
}

function adviceOn({ profile, hint, name }: Site): Note | undefined {
  const tag = hint.tag === false ? undefined : findUnprovenTag(profile);
  if (tag !== undefined)
    return suggestion(
      "Perhaps a tagged union, though no tag was seen twice",
      `tag: ${formatWord(tag)}`,
    );
  return hint.fixed.size === 0 && mayBeMap(profile, name)
    ? suggestion("Objects that may be maps, whose new keys would be dropped", "as: map")
    : undefined;
}

function taggedShape(
  pass: Pass,
  site: Site,
  { key, variants: found, evidence, isThin }: TagFinding,
): Shape {
  const sorted = found
    .map((variant) => ({ ...variant, tags: variant.tags.toSorted(compareScalars) }))
    .sort((a, b) => compareScalars(a.tags[0], b.tags[0]));
  const shapes = variantShapes(pass, site, sorted, key);
  const variants = shapes.map((shape, index) => ({ shape, tags: sorted[index]?.tags ?? [] }));
  const notes = [
    decision("union", evidence, "tag: false"),
    ...(isThin
      ? [
          suggestion(
            "Tagged unions on thin evidence, which refuse any other tag",
            "tag: false",
            evidence,
          ),
        ]
      : []),
  ];
  return { kind: "tagged", key, variants, notes: site.hint.tag ? undefined : notes };
}

function unionByKeys(pass: Pass, site: Site): Shape {
  const sets = [
    ...groupBy(site.profile.objects, (object) => JSON.stringify(Object.keys(object).sort())),
  ];
  const size = (objects: JsonObject[]): number => Object.keys(objects[0] ?? {}).length;
  sets.sort(([keysA, a], [keysB, b]) => size(b) - size(a) || compareText(keysA, keysB));
  if (sets.length < 2) return recordShape(pass, site, undefined);
  return {
    kind: "union",
    choice: "keys",
    members: variantShapes(
      pass,
      site,
      sets.map(([, objects]) => ({ objects, tags: [] })),
      undefined,
    ),
  };
}

function kinshipNote({ reason }: Family): Note {
  return reason === "recursion"
    ? decision(
        "recursion",
        "it holds objects of its own shape; another typeName at the inner place parts them",
      )
    : decision(
        "entity",
        "objects of this shape stand at several places; another typeName at one of them parts it",
      );
}
