import { describe, MappingError, maskedProblem } from "../../templates/errors.js";
import { stepsOf } from "../../templates/extras.js";
import type { Origin } from "../model/annotations.js";
import { cached } from "../model/collections.js";
import type { Json } from "../model/json.js";
import type { Model, TypeNames } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import type { Mismatch, UserCode } from "./mismatch.js";

export interface CheckOptions {
  readonly names?: TypeNames;
  readonly userCode?: UserCode;
}

type Step = string | number;

/** Checks a value of any shape. The parts of the checker recur through it. */
type CheckShape = (walker: Walker, shape: Shape, value: Json | undefined, key?: Step) => void;

/** Thrown to end a test at its first error. */
const REFUSED = Symbol("refused");

/** The state of one check: where it stands, and what it has found. */
export class Walker {
  readonly model: Model;
  readonly options: CheckOptions;
  readonly path: Step[] = [];
  readonly found: Mismatch[] = [];
  origin: Origin | undefined;
  isMasked = false;
  private readonly checkShape: CheckShape;
  private testing = 0;
  private readonly verdicts = new WeakMap<object, Map<object, boolean>>();

  constructor(model: Model, options: CheckOptions, checkShape: CheckShape) {
    this.checkShape = checkShape;
    this.model = model;
    this.options = options;
  }

  check(shape: Shape, value: Json | undefined, key?: Step): void {
    this.checkShape(this, shape, value, key);
  }

  checkAt(step: Step, shape: Shape, value: Json | undefined): void {
    this.path.push(step);
    this.checkShape(this, shape, value, step);
    this.path.pop();
  }

  report(kind: Mismatch["kind"], message: string, ...steps: Step[]): void {
    if (this.testing === 0)
      this.found.push({ kind, message, path: [...this.path, ...steps], origin: this.origin });
    else if (kind === "error") throw REFUSED;
  }

  loseDigits(message: string, cure: string | undefined): void {
    if (this.testing === 0)
      this.found.push({
        kind: "lostDigits",
        message,
        cure,
        path: [...this.path],
        origin: this.origin,
      });
  }

  fail(expected: string, value: unknown, ...steps: Step[]): void {
    this.refuse(`expected ${expected}, found ${describe(value)}`, ...steps);
  }

  refuse(problem: string, ...steps: Step[]): void {
    this.report("error", this.isMasked ? maskedProblem(problem) : problem, ...steps);
  }

  /** Runs a helper of generated code, and reports what it throws. */
  attempt<T>(helper: () => T): T | undefined {
    try {
      return helper();
    } catch (error) {
      if (!(error instanceof MappingError)) throw error;
      this.refuse(error.problem, ...(stepsOf(error.path) as Step[]));
      return undefined;
    }
  }

  /** Whether a check passes. The answer for an object or array is kept, as generated code keeps it. */
  passes(question: object, value: Json | undefined, check: () => void): boolean {
    const answers =
      typeof value === "object" && value !== null
        ? cached(this.verdicts, value, () => new Map<object, boolean>())
        : new Map<object, boolean>();
    return cached(answers, question, () => {
      const [depth, origin, isMasked] = [this.path.length, this.origin, this.isMasked];
      this.testing++;
      try {
        check();
        return true;
      } catch (error) {
        if (error !== REFUSED) throw error;
        return false;
      } finally {
        this.testing--;
        [this.path.length, this.origin, this.isMasked] = [depth, origin, isMasked];
      }
    });
  }

  get isTesting(): boolean {
    return this.testing > 0;
  }
}
