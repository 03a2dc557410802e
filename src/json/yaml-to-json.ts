import type * as Yaml from "yaml";
import { put } from "../../templates/json.js";
import { refuse } from "../model/diagnostic.js";
import { isJsonObject, isScalar, type Json, type JsonObject } from "../model/json.js";
import type { Excerpt } from "./excerpt.js";
import { repeatedKey } from "./keys.js";
import { MAX_DEPTH, TOO_DEEP } from "./source.js";

interface Converted {
  readonly value: Json;
  /** How many values it holds with every alias expanded, and how many levels. */
  readonly count: number;
  readonly height: number;
  readonly members?: ReadonlyMap<string, Member>;
}

interface Member {
  readonly start: number;
  readonly node: Converted;
}

const MAX_ALIASED_VALUES = 1_000_000;
const NULL: Converted = { value: null, count: 1, height: 0 };

/** Turns YAML nodes into JSON. An alias shares its anchor's value, so a bomb is only counted. */
export function yamlToJson(yaml: typeof Yaml, root: Yaml.ParsedNode, excerpt: Excerpt): Converted {
  const anchors = new Map<string, Converted | "open">();
  let aliasedValues = 0;
  return convert(root, 0);

  function convert(node: Yaml.ParsedNode | null, depth: number): Converted {
    if (node === null) return NULL;
    if (node.tag && /^!./.test(node.tag)) {
      refuseAt(`The YAML tag ${node.tag} has no meaning here. Write the plain value.`, node);
    }
    if (node.anchor) anchors.set(node.anchor, "open");
    let converted: Converted;
    if (yaml.isAlias(node)) converted = convertAlias(node);
    else if (yaml.isMap(node)) converted = convertMap(node, depth + 1);
    else if (yaml.isSeq(node)) converted = convertSequence(node, depth + 1);
    else converted = convertScalar(node);
    if (depth + converted.height > MAX_DEPTH) refuseAt(TOO_DEEP, node);
    if (node.anchor) anchors.set(node.anchor, converted);
    return converted;
  }

  function convertScalar(node: Yaml.Scalar.Parsed): Converted {
    const value = isScalar(node.value) ? node.value : node.source;
    if (typeof value === "number" && !Number.isFinite(value)) {
      refuseAt(
        `YAML reads ${node.source} as NaN or Infinity, which JSON lacks. Put it in quotes, or leave it out.`,
        node,
      );
    }
    return { ...NULL, value };
  }

  function convertAlias(node: Yaml.Alias.Parsed): Converted {
    const target = anchors.get(node.source);
    const alias = `The YAML alias *${node.source}`;
    if (target === undefined) {
      refuseAt(`${alias} has no anchor above it. Put text that starts with * in quotes.`, node);
    }
    if (target === "open") {
      refuseAt(`${alias} stands inside its own anchor, a cycle. Use $ref for recursion.`, node);
    }
    aliasedValues += target.count;
    if (aliasedValues > MAX_ALIASED_VALUES) {
      refuseAt(
        `YAML aliases expand to more than ${MAX_ALIASED_VALUES} values, which is the limit. Use $ref for what is shared.`,
        node,
      );
    }
    return target;
  }

  function convertSequence(node: Yaml.YAMLSeq.Parsed, depth: number): Converted {
    const members = new Map<string, Member>();
    for (const item of node.items) {
      members.set(String(members.size), { start: item.range[0], node: convert(item, depth) });
    }
    const elements = Array.from(members.values(), (member) => member.node.value);
    return container(elements, members);
  }

  function convertMap(node: Yaml.YAMLMap.Parsed, depth: number): Converted {
    const members = new Map<string, Member>();
    const ownKeys = new Set<string>();
    for (const { key, value } of node.items) {
      if (yaml.isScalar(key) && key.type === "PLAIN" && key.source === "<<") {
        for (const [name, member] of mergedMembers(key, convert(value, depth - 1))) {
          if (!members.has(name)) members.set(name, member);
        }
        continue;
      }
      const name = keyText(key, depth);
      if (ownKeys.has(name)) refuseAt(repeatedKey(name), key);
      ownKeys.add(name);
      members.set(name, { start: key.range[0], node: convert(value, depth) });
    }
    const object: JsonObject = {};
    for (const [name, member] of members) put(object, name, member.node.value);
    return container(object, members);
  }

  function mergedMembers(key: Yaml.ParsedNode, merged: Converted): [string, Member][] {
    const maps = Array.isArray(merged.value)
      ? Array.from(merged.members?.values() ?? [], (member) => member.node)
      : [merged];
    if (!maps.every((map) => isJsonObject(map.value))) {
      refuseAt("The merge key << takes a map or a list of maps. Quote it if it is text.", key);
    }
    return maps.flatMap((map) => [...(map.members ?? [])]);
  }

  /** A key is its text as written: `1.10` is not `1.1`. */
  function keyText(key: Yaml.ParsedNode, depth: number): string {
    if (yaml.isScalar(key) && !key.anchor) return key.source;
    const { value } = convert(key, depth);
    if (isScalar(value)) return String(value);
    return refuseAt("This key is a list or a map. Put it in quotes if it is text.", key);
  }

  function refuseAt(message: string, node: Yaml.ParsedNode): never {
    return refuse(message, excerpt.placeAt(node.range[0]));
  }
}

function container(value: Json, members: ReadonlyMap<string, Member>): Converted {
  let count = 1;
  let height = 1;
  for (const { node } of members.values()) {
    count += node.count;
    height = Math.max(height, node.height + 1);
  }
  return { value, count, height, members };
}
