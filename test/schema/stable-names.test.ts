import { expect, test } from "vitest";
import { objectOf, STRING } from "../rules/cases.js";
import { build } from "../support/generated.js";

const reply = (operationId, schema) => ({
  get: { operationId, responses: { 200: { content: { "application/json": { schema } } } } },
});
const person = objectOf({ login: STRING, mail: STRING, url: STRING });
const document = {
  openapi: "3.1.0",
  paths: {
    "/broken": reply("broken", objectOf({ a: { $ref: "#/nowhere" } })),
    "/labels": reply(
      "getLabel",
      objectOf({ it: { $ref: "#/components/schemas/Label" }, by: person }),
    ),
    "/issues": reply("getIssue", objectOf({ label: objectOf({ text: STRING }), author: person })),
    "/pulls": reply("getPull", objectOf({ label: objectOf({ color: STRING }), author: person })),
  },
  components: { schemas: { Label: objectOf({ id: STRING }) } },
};
const choose = (operations, rules) =>
  build({
    files: { "api.json": JSON.stringify(document) },
    sidecar: { version: 2, types: {}, openapi: { file: "api.json", operations }, rules },
  });
const declarations = (code) => code.match(/^export interface [^}]*\}/gm);

test.each([[undefined], [{ "GetIssueResponse.label.text": { name: "title" } }]])(
  "choosing more operations changes no declaration, with the rules %j",
  async (rules) => {
    const one = await choose(["getIssue"], rules);
    const three = await choose(["getIssue", "getPull", "getLabel"], rules);
    expect(declarations(one.code)).toHaveLength(3);
    expect(declarations(three.code)).toEqual(expect.arrayContaining(declarations(one.code)));
    const author = { login: "a", mail: "b", url: "c" };
    expect(one.module.decodeGetIssueResponse({ label: { text: "t" }, author }).author).toEqual(
      author,
    );
    expect(one.module.decodeGetPullResponse).toBeUndefined();
  },
);

test("only the faults of chosen operations are reported", async () => {
  expect((await choose(["getIssue"])).notices).toBe("");
  await expect(choose(["broken"])).rejects.toThrow("#/nowhere");
});
