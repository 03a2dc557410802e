import { isRequired } from "../../model/fields.js";
import { alternativesOf } from "../../model/kinds.js";
import { derivedId, enumOf, objectOf, unionOf, UNKNOWN, withChecks } from "../../model/model.js";
import type { Shape, TaggedShape } from "../../model/shape.js";
import { quoted } from "../../model/text.js";
import { edgesOf } from "../../model/traverse.js";
import { objectsOf, tagFieldOf } from "../../model/variants.js";
import { findTag } from "../../schema/unions.js";
import { openValues } from "./enums.js";
import { RuleError, type Scene } from "./scene.js";

/** For samples, inference has taken the rule already, so this checks that it could. */
export function setTag(scene: Scene, shape: Shape, tag: string | false): Shape {
  if (objectsOf(scene, shape).length === 0) scene.wrongKind('"tag"', "objects", shape);
  const members =
    shape.kind === "tagged" || shape.kind === "union"
      ? edgesOf(shape).map((edge) => edge.shape)
      : [shape];
  if (tag === false)
    return shape.kind === "tagged" ? withChecks(unionOf(members), shape.checks) : shape;
  if (shape.kind === "tagged" && shape.key === tag) return shape;
  const objects = members.filter((member) => objectsOf(scene, member).length > 0);
  const tagged = shape.kind === "object" ? undefined : findTag(scene, objects, tag);
  if (tagged)
    return withChecks(
      unionOf([
        objects.length === 1 ? (objects[0] ?? tagged) : tagged,
        ...members.filter((member) => !objects.includes(member)),
      ]),
      shape.checks,
    );
  throw new RuleError(
    `${quoted(tag)} cannot be the tag: every variant must have that key, with text, a number or a boolean of its own. Choose another key, or use "as: union".`,
  );
}

/** `as: union`: the fullest variant whose keys are all there. */
export function chooseByKeys(scene: Scene, shape: Shape): Shape {
  const members =
    shape.kind === "tagged" || shape.kind === "union"
      ? edgesOf(shape).map((edge) => edge.shape)
      : [];
  if (objectsOf(scene, shape).length === 0) scene.wrongKind('"as: union"', "objects", shape);
  if (objectsOf(scene, shape).length < 2)
    throw new RuleError(
      '"as: union" needs objects with different keys, but these all have the same. Add a sample of another variant.',
    );
  const size = (member: Shape): number =>
    objectOf(scene, member)?.fields.filter(isRequired).length ?? 0;
  return withChecks(
    unionOf(
      members.toSorted((a, b) => size(b) - size(a)),
      "keys",
    ),
    shape.checks,
  );
}

export function addFallback(scene: Scene, shape: Shape, setting: boolean | string): Shape {
  if (setting === false) return shape;
  if (shape.kind === "enum") return openValues(shape);
  if (shape.kind === "tagged")
    return withUnknownVariant(scene, shape, setting === true ? "unknown" : setting);
  const isOpenable = (each: Shape): boolean => each.kind === "enum" || each.kind === "tagged";
  if (shape.kind === "union" && shape.members.some(isOpenable)) {
    return {
      ...shape,
      members: shape.members.map((member) =>
        isOpenable(member) ? addFallback(scene, member, setting) : member,
      ),
    };
  }
  const remedy =
    objectsOf(scene, shape).length > 0 ? 'Name the key with "tag".' : 'Add "as: enum" or "values".';
  return scene.wrongKind('"fallback"', "a tagged union or an enum", shape, remedy);
}

function withUnknownVariant(scene: Scene, shape: TaggedShape, word: string): Shape {
  const tagFields = objectsOf(scene, shape).flatMap((variant) =>
    variant.fields.filter((field) => field.key === shape.key),
  );
  const members = tagFields
    .flatMap((field) => alternativesOf(scene, field.shape))
    .flatMap((each) => (each.kind === "enum" ? each.members : []));
  if (members.some((member) => member.value === word))
    throw new RuleError(
      `${quoted(word)} is a real tag here. Pick another word, as in "fallback: other".`,
    );
  const fields = [
    {
      key: shape.key,
      name: tagFieldOf(scene, shape)?.field.name,
      shape: enumOf([word]),
      optional: false,
    },
    {
      key: shape.key === "raw" ? "raw_" : "raw",
      shape: { kind: "map", value: UNKNOWN } as const,
      optional: false,
    },
  ];
  const id = derivedId(scene.current, `fallback ${shape.key} ${shape.variants[0]?.tags[0]}`);
  const naming = tagFieldOf(scene, shape)?.owner.naming;
  return {
    ...shape,
    fallback: scene.define({
      id,
      standsFor: [],
      shape: { kind: "object", fields, naming, unknownKeys: "strip" },
    }),
  };
}
