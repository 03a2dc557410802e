import { MappingError } from "../../templates/errors.js";
import { stepsOf } from "../../templates/extras.js";
import type { Probes } from "../emit/context/context.js";
import type { Input } from "../emit/context/input.js";
import { emitScript, PROBE, type ScriptExports } from "../emit/script.js";
import { call, literal, plainArrow, type Expr } from "../emit/syntax/expression.js";
import { run, type Block } from "../emit/syntax/statement.js";
import type { Origin } from "../model/annotations.js";
import { distinctBy } from "../model/collections.js";
import type { Import } from "../model/converter.js";
import { partsOfObject } from "../model/fields.js";
import type { Sample } from "../model/host.js";
import type { JsonPath } from "../model/json.js";
import { objectOf, ref, resolve, type Model, type TypeNames } from "../model/model.js";
import { formatJsonPath } from "../model/selector.js";
import type { Field, Shape } from "../model/shape.js";
import { shapesIn } from "../model/traverse.js";
import {
  lossCheckOf,
  objectCheckOf,
  UNKNOWN_KEY,
  type LossCheck,
  type LossSink,
} from "./losses.js";
import type { Mismatch } from "./mismatch.js";

export type Payload = Pick<Sample, "value" | "bigIntegers" | "hasRepeats" | "text">;

export interface ProgramOptions {
  /** Gives the user's converters and upgrades. Without it, they accept anything. */
  readonly userCode?: ((imported: Import) => unknown) | undefined;
  /** Without `userCode`: what an upgrade is given is in the current form, and so can be checked. */
  readonly isUpToDate?: boolean;
}

type Key = string | number | undefined;
type Watcher = (value: unknown, key: Key, read: () => unknown) => unknown;

/** Serves as a converter and as an upgrade. */
const PASS_THROUGH = Object.assign((json: unknown) => json, { decode: (json: unknown) => json });

/** The decoders of one shape, compiled with probes for losses and for the rule behind each error. */
export class Program implements Probes {
  private readonly model: Model;
  private readonly skipsUpgraded: boolean;
  private readonly sink: LossSink;
  private readonly watchers: Watcher[] = [];
  /** The references to bases and groups, which read only some keys of their object. */
  private readonly parts: ReadonlySet<Shape | Field>;
  private readonly partIds: ReadonlySet<string>;
  private readonly hasTables: boolean;
  private readonly needsText: boolean;
  private readonly exports: ScriptExports;

  // Of the payload that is being checked.
  private losses: Mismatch[] = [];
  private origins: (Origin | undefined)[] = [];
  private kept = new Set<string>();
  private digits = new Map<unknown, string>();

  constructor(
    model: Model,
    names: TypeNames,
    shape: Shape,
    options: ProgramOptions,
    watchesNumbers: boolean,
  ) {
    const shapes = shapesIn(model);
    const hasMerges = shapes.some((each) => each.kind === "union" && each.choice === "all");
    this.model = model;
    this.skipsUpgraded = !options.userCode && !options.isUpToDate;
    this.hasTables = shapes.some((each) => each.kind === "table");
    this.parts = new Set(shapes.flatMap(partsOfObject));
    this.partIds = new Set(shapes.flatMap(partsOfObject).map((part) => part.id));
    this.sink = {
      note: (mismatch, steps) => this.losses.push({ ...mismatch, path: this.pathTo(steps) }),
      keep: hasMerges
        ? (steps) => this.kept.add(formatJsonPath([...this.pathTo([]), ...steps]))
        : undefined,
      digitsOf: watchesNumbers ? (value) => this.digits.get(value) : undefined,
    };

    const { source, imports, needsText } = emitScript(model, names, shape, this);
    const probe = (index: number, value: unknown, key: Key, read: () => unknown): unknown =>
      this.watchers[index]?.(value, key, read);
    const create = new Function(PROBE, ...imports.map(({ local }) => local), source);
    const given = imports.map((each) => options.userCode?.(each.source) ?? PASS_THROUGH);
    this.exports = create(probe, ...given) as ScriptExports;
    this.needsText = needsText;
  }

  run({ value, bigIntegers, text }: Payload): Mismatch[] {
    const { inspect, parse, decode } = this.exports;
    [this.losses, this.origins] = [[], []];
    if (this.kept.size > 0) this.kept = new Set();
    if (bigIntegers.length > 0)
      this.digits = new Map(bigIntegers.map((digits) => [Number(digits), digits]));
    // A sample's value is what `JSON.parse` gives, unless it holds a `bigint`.
    const { problems, fatal } =
      this.needsText || bigIntegers.length > 0
        ? inspect(text(), parse, Infinity)
        : inspect(value, decode, Infinity);
    if (problems.length + this.losses.length === 0) return [];
    const fatalAt = new Set(fatal);
    const errors = problems.map(({ path, problem }, index): Mismatch => {
      return {
        kind: fatalAt.has(index) ? "error" : "leftOut",
        path: stepsOf(path) as JsonPath,
        message: problem,
        origin: this.origins[index],
      };
    });
    const found = [...errors, ...this.losses.filter((loss) => !this.isKept(loss))];
    return distinctBy(found, ({ path, message }) => JSON.stringify([path, message]));
  }

  /** Returns or throws what the generated parser would. */
  parse(text: string): unknown {
    return this.exports.parse(text);
  }

  around(part: Shape | Field, { value, key }: Input, code: Expr): Expr {
    const shape = "shape" in part ? part.shape : resolve(this.model, part);
    if (shape.kind === "upgraded" && this.skipsUpgraded)
      return this.watch(
        (given, _, read) => (given === undefined ? read() : given),
        value,
        key,
        code,
      );
    const check = this.checkOf(part, shape);
    const origin = part.origin ?? shape.origin;
    if (!check && !origin) return code;
    return this.watch(
      (given, at, read) => this.readWatched(given, at, read, check, origin),
      value,
      key,
      code,
    );
  }

  atObject(definition: string, json: Expr): Block {
    const shape = this.partIds.has(definition) ? undefined : objectOf(this.model, ref(definition));
    const check = shape && objectCheckOf(this.model, shape, this.sink);
    return check
      ? [run(this.watch((value) => this.exports.state() && check(value, []), json))]
      : [];
  }

  private checkOf(part: Shape | Field, shape: Shape): LossCheck | undefined {
    // Of fields, only one of unknown type may be copied without a decoder.
    if ("shape" in part && shape.kind !== "unknown") return undefined;
    // A base may also be used alone. Its decoder cannot know, so it is watched where it is called.
    const isWholeBase = "id" in part && this.partIds.has(part.id) && !this.parts.has(part);
    return isWholeBase && shape.kind === "object"
      ? objectCheckOf(this.model, shape, this.sink)
      : lossCheckOf(this.model, shape, this.sink);
  }

  private watch(watcher: Watcher, value: Expr, key?: Expr, code?: Expr): Expr {
    const index = this.watchers.push(watcher) - 1;
    return call(PROBE, literal(index), value, key, code && plainArrow([], code));
  }

  private readWatched(
    value: unknown,
    key: Key,
    read: () => unknown,
    check: LossCheck | undefined,
    origin: Origin | undefined,
  ): unknown {
    // No inspection runs during the trial of a union member.
    const problems = this.exports.state()?.problems;
    if (!problems) return read();
    const start = problems.length;
    let result;
    try {
      result = read();
    } catch (error) {
      // It will be the next problem.
      this.origins[problems.length] ??= origin;
      throw error;
    } finally {
      for (let index = start; index < problems.length; index++) this.origins[index] ??= origin;
    }
    check?.(value, key === undefined ? [] : [key], problems.length === start ? result : undefined);
    return result;
  }

  private pathTo(steps: JsonPath): JsonPath {
    // A table's cell is read by its column's name, and only an error learns its position.
    if (this.hasTables)
      return stepsOf(
        this.exports.fromRoot(new MappingError("", formatJsonPath(steps))).path,
      ) as JsonPath;
    const trail = this.exports.state()?.trail ?? [];
    return [
      ...trail.filter((step) => typeof step === "string" || typeof step === "number"),
      ...steps,
    ];
  }

  /** A key is not lost if another member of its `anyOf` keeps it. */
  private isKept({ message, path }: Mismatch): boolean {
    if (this.kept.size === 0 || message !== UNKNOWN_KEY.message) return false;
    const wholes = path.map((_, end) => [...path.slice(0, end), null]);
    return [path, ...wholes].some((each) => this.kept.has(formatJsonPath(each)));
  }
}
