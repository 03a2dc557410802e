import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { isJsonObject, type Json } from "../../src/model/json.js";
import { alternativesOf } from "../../src/model/kinds.js";
import { ref, resolve, type Model } from "../../src/model/model.js";
import type { Shape } from "../../src/model/shape.js";
import { generalize } from "../../src/report/places.js";
import { Tally } from "./tally.js";
import { generateIn } from "./trial.js";

interface Label {
  readonly file: string;
  readonly pointer: string;
  readonly shape: "map" | "record" | "union";
  readonly tag?: string;
}

/** Places that are labelled as a map, a record or a tagged union. */
export async function measureLabels(corpus: string): Promise<Tally[]> {
  const file = path.join(corpus, "shape-labels.json");
  const labels = (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : []) as Label[];
  const tallies = {
    map: new Tally("Labelled maps found"),
    record: new Tally("Labelled records kept"),
    union: new Tally("Labelled unions found"),
  };
  for (const label of labels) {
    const { model } = await generateIn(corpus, { types: { Root: { samples: label.file } } });
    const steps = stepsOf(
      JSON.parse(readFileSync(path.join(corpus, label.file), "utf8")) as Json,
      label.pointer,
    );
    const found = verdictAt(model, steps);
    const isRight = label.shape === "record" ? found !== "map" : found === label.shape;
    tallies[label.shape].add(
      `${label.file}#${label.pointer}`,
      isRight ? undefined : `read as a ${found}`,
    );
  }
  return Object.values(tallies);
}

function stepsOf(root: Json, pointer: string): (string | number)[] {
  let value: Json | undefined = root;
  return pointer
    .split("/")
    .slice(1)
    .map((part) => {
      const key = part.replaceAll("~1", "/").replaceAll("~0", "~");
      const step = Array.isArray(value) ? Number(key) : key;
      value = Array.isArray(value)
        ? value[Number(key)]
        : isJsonObject(value)
          ? value[key]
          : undefined;
      return step;
    });
}

function verdictAt(model: Model, steps: readonly (string | number)[]): Label["shape"] {
  const { slots } = generalize(model, ref(model.roots[0] ?? ""), steps);
  const isTagged = (shape: Shape): boolean => {
    const resolved = resolve(model, shape);
    return (
      resolved.kind === "tagged" || (resolved.kind === "union" && resolved.members.some(isTagged))
    );
  };
  if (slots.some(isTagged)) return "union";
  return slots
    .flatMap((slot) => alternativesOf(model, slot))
    .some((each) => each.kind === "map" || (each.kind === "object" && each.extra))
    ? "map"
    : "record";
}
