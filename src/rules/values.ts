import { notice } from "../model/diagnostic.js";
import { apartFromNull, derivedId, isRepeatedKey, resolve, UNKNOWN } from "../model/model.js";
import { ANYWHERE } from "../model/selector.js";
import type { Shape } from "../model/shape.js";
import type { Merged } from "./attached.js";
import { asArray, asList, asObject, asTable, asTuple, mergeBy } from "./collections.js";
import { convert, exportKey } from "./convert.js";
import { closeValues, nameValues } from "./enums.js";
import { unwrap } from "./envelopes.js";
import { asEntries, asMap } from "./maps.js";
import { besideNulls, forbidNull, withNull, withoutNull, withoutStandIns } from "./nulls.js";
import type { Setting } from "./placed.js";
import type { Scene } from "./scene.js";
import { addFallback, chooseByKeys, setTag } from "./unions.js";

/** The rules that act on a value, from the inside out. */
export function applyValueRules(scene: Scene, given: Shape, merged: Merged): Shape {
  const { rule } = merged;
  let shape = given;
  const act = (setting: Setting, transform: (shape: Shape) => Shape): void => {
    shape = scene.act(merged, setting, shape, () => transform(shape));
  };
  const onCore = (setting: Setting, transform: (core: Shape) => Shape): void =>
    act(setting, (whole) =>
      besideNulls(scene, whole, (core) => ({ ...transform(core), origin: merged.origin(setting) })),
    );
  // With `as: list` or `as: repeated`, what is said of a value is said of each one.
  const onEach = (setting: Setting, transform: (core: Shape) => Shape): void =>
    onCore(setting, (core) =>
      core.kind === "array" && core.form
        ? { ...core, item: besideNulls(scene, core.item, transform) }
        : transform(core),
    );
  // An object can only be the whole shape of a definition.
  const wrappable = (inner: Shape): Shape =>
    inner.kind === "object"
      ? scene.define({
          id: derivedId(scene.current, "content"),
          standsFor: [scene.current],
          shape: inner,
        })
      : inner;

  act("nullValues", (whole) => withoutStandIns(whole, rule.nullValues ?? []));
  if (rule.as === "unknown") act("as", () => UNKNOWN);
  else if (rule.as === "repeated") act("as", (whole) => asList(scene, whole, "repeated"));
  else onCore("as", (core) => reshape(scene, rule.as === "list" ? wrappable(core) : core, merged));
  onEach("tag", (core) => setTag(scene, core, rule.tag ?? false));
  onEach("values", (core) => nameValues(scene, core, merged));
  if (!yieldsToContent(scene, given, merged))
    onEach("convert", (core) => convert(scene, core, rule.convert ?? ""));
  onEach("fallback", (core) => {
    if (core.kind === "enum" && typeof rule.fallback === "string") {
      const { selector, place } = merged.origin("fallback");
      const message = `${selector}: a new enum value passes as it is, so the word is not used. Write "fallback: true".`;
      scene.diagnostics.push(notice(message, place));
    }
    return addFallback(scene, core, rule.fallback ?? false);
  });
  onCore("mergeBy", (core) => mergeBy(scene, core, rule.mergeBy ?? ""));
  onCore("unwrap", (core) => unwrap(scene, core, rule.unwrap ?? "", merged.origin("unwrap")));
  onCore("upgrade", (core) => {
    const upgrade = scene.userExports.get(exportKey("upgrade", rule.upgrade ?? ""));
    return upgrade ? { kind: "upgraded", upgrade, inner: wrappable(core) } : core;
  });
  act("nullable", (whole) => ({
    ...(rule.nullable ? withNull(scene, wrappable(whole)) : forbidNull(scene, whole)),
    origin: merged.origin("nullable"),
  }));
  act("nullValues", (whole) => {
    const standIn = (inner: Shape): Shape => ({
      kind: "standIn",
      values: rule.nullValues ?? [],
      inner: wrappable(withoutNull(scene, inner)),
    });
    return isRepeatedKey(whole) ? { ...whole, item: standIn(whole.item) } : standIn(whole);
  });
  return shape;
}

/** The converter of `**` gives way to exact `values`, which act behind a name or beside `null`. */
function yieldsToContent(scene: Scene, shape: Shape, merged: Merged): boolean {
  if (!merged.origin("convert").selector.startsWith(ANYWHERE)) return false;
  const { kind, origin } = resolve(scene, apartFromNull(shape));
  return kind === "enum" && origin !== undefined && !origin.selector.startsWith(ANYWHERE);
}

function reshape(scene: Scene, shape: Shape, merged: Merged): Shape {
  const { rule } = merged;
  switch (rule.as) {
    case "map":
      return asMap(scene, shape, rule.fixed);
    case "entries":
      return asEntries(scene, shape, rule.keyName ?? "key", merged.origin("as"));
    case "list":
      return asList(scene, shape, "list");
    case "tuple":
      return asTuple(scene, shape, rule.fields);
    case "table":
      return asTable(scene, shape, rule.columns ?? "");
    case "union":
      return chooseByKeys(scene, shape);
    case "enum":
      return closeValues(scene, shape);
    case "array":
      return asArray(scene, shape);
    default:
      return asObject(scene, shape);
  }
}
