import { isMapped, ref } from "../model/model.js";
import { withArticle } from "../model/words.js";
import type { EmitContext } from "./context/context.js";
import { JSON_OBJECT } from "./context/input.js";
import { decoderOf, misfitNote } from "./decode/functions.js";
import { parseText } from "./decode/text.js";
import { encoderOf } from "./encode/functions.js";
import { stringify } from "./encode/value.js";
import { patcherOf } from "./patch/functions.js";
import { STRING_TYPE, typeOf, UNKNOWN_TYPE } from "./shared/types.js";
import { call, id, plainArrow, type Expr } from "./syntax/expression.js";
import { returns, type FunctionNode } from "./syntax/statement.js";

/** The functions that a module exports for a root type. */
export function declareEntryPoints(context: EmitContext, root: string): void {
  const declare: Declare = (name, exported, build) =>
    context.declare({ section: "entry", key: name, name, owner: root, exported, build });
  if (isMapped(context.model, root, "read")) declareReaders(context, root, declare);
  if (isMapped(context.model, root, "write")) declareWriters(context, root, declare);
}

type Declare = (name: string, comment: string, build: () => FunctionNode) => Expr;

function declareWriters(context: EmitContext, root: string, declare: Declare): void {
  const name = context.nameOf(root);
  const shape = ref(root);
  for (const profile of [undefined, ...context.options.profiles]) {
    const value = id(context.scope.variableFor(name, "value"));
    const json = call(encoderOf(context, root, profile), value);
    declare(
      `serialize${name}${profile?.name ?? ""}`,
      `Writes ${withArticle(name)} as JSON text${profile ? ` in the ${profile.name} form` : ""}.`,
      () => ({
        params: [[value.flat, typeOf(context, shape)]],
        result: STRING_TYPE,
        body: [returns(stringify(context, shape, { value, stem: name, profile }, json))],
      }),
    );
  }
}

function declareReaders(context: EmitContext, root: string, declare: Declare): void {
  const name = context.nameOf(root);
  const shape = ref(root);
  const type = typeOf(context, shape);
  const { extras } = context.options;
  const text = id("text");

  const parse = declare(
    `parse${name}`,
    `Reads ${withArticle(name)} from JSON text. ${misfitNote(context, root)}`,
    () => ({
      params: [["text", STRING_TYPE]],
      result: type,
      body: [returns(parseText(context, shape, text, name))],
    }),
  );
  if (extras.includes("safe")) {
    declare(
      `safeParse${name}`,
      `Reads ${withArticle(name)} from JSON text, and returns the MappingError instead of throwing it.`,
      () => ({
        params: [["text", STRING_TYPE]],
        result: context.helperType("ParseResult", type),
        body: [returns(context.call("safely", plainArrow([], call(parse, text))))],
      }),
    );
  }
  const decoder = decoderOf(context, root);
  if (extras.includes("inspect")) {
    const inspectors = [
      [`inspect${name}`, "parsed JSON", JSON_OBJECT, UNKNOWN_TYPE, decoder],
      [`inspect${name}Text`, "JSON text", text, STRING_TYPE, parse],
    ] as const;
    for (const [functionName, source, input, inputType, read] of inspectors) {
      declare(
        functionName,
        `Reads ${withArticle(name)} from ${source}, and lists every problem instead of throwing.`,
        () => ({
          params: [[input.flat, inputType]],
          result: context.helperType("InspectResult", type),
          body: [returns(context.call("inspected", input, read))],
        }),
      );
    }
  }
  if (extras.includes("patch")) patcherOf(context, root);
  if (extras.includes("standardSchema")) {
    const helper = context.helper("standardSchema");
    // The annotation lets a bundler drop the schema.
    const value = call({ ...helper, flat: `/* @__PURE__ */ ${helper.flat}` }, decoder);
    context.add({
      symbol: { name: `${name}Schema`, kind: "constant" },
      section: "schemas",
      rank: 0,
      // It needs its decoder on loading, so the two must share a file.
      owner: root,
      exported: `Validates and reads ${withArticle(name)} wherever a Standard Schema is accepted.`,
      node: { value, type: context.helperType("StandardSchema", type) },
    });
  }
}
