import { describe, expect, it } from "vitest";
import { codeOf } from "../changes/compare.js";

const twice = (make) => [make(1), make(2)];
const secondFormat = (samples, rules) => codeOf({ samples, rules, sidecar: { version: 2 } });
const declared = (code) =>
  [...code.matchAll(/^export (?:interface|type) (\w+)/gm)]
    .map(([, name]) => name)
    .filter((name) => name !== "Json");
const namesOf = async (samples, rules) => declared(await secondFormat(samples, rules));

describe("a variant that several tags share", () => {
  const events = (...actions) => [
    ...actions.flatMap((action) => twice((n) => ({ action, n }))),
    ...["labeled", "unlabeled"].flatMap((action) => twice((n) => ({ action, n, label: "l" }))),
  ];

  it("is named after its keys, and each tag has an alias", async () => {
    const code = await secondFormat(events("closed", "opened"));
    expect(code).toContain("export type Root = PlainRoot | RootWithLabel;");
    expect(code).toContain('export type ClosedRoot = PlainRoot & { action: "closed" };');
    expect(code).toContain('export type LabeledRoot = RootWithLabel & { action: "labeled" };');
  });

  it("keeps every name when a tag joins it", async () => {
    const before = await namesOf(events("closed", "opened"));
    const after = await namesOf(events("approved", "closed", "opened"));
    expect(after.toSorted()).toEqual([...before, "ApprovedRoot"].sort());
  });

  it("is named after its first tag in format 1", async () => {
    expect(await codeOf({ samples: events("closed", "opened") })).toContain(
      "export type Root = ClosedRoot | LabeledRoot;",
    );
  });

  it.each([
    [["heading_1", "heading_2"], "HeadingRoot"],
    [["tool_use", "server_tool_use"], "AnyToolUseRoot"],
  ])("takes the words that %j share", async (tags, name) => {
    const samples = [
      ...tags.flatMap((type) => twice((n) => ({ type, n }))),
      ...twice((width) => ({ type: "image", width })),
    ];
    expect(await namesOf(samples)).toContain(name);
  });

  it("is reached by a selector that starts at an alias", async () => {
    const rules = { "ClosedRoot.n": { name: "count" } };
    expect(await secondFormat(events("closed", "opened"), rules)).toMatch(
      /interface PlainRoot \{[^}]*count: number/,
    );
  });

  it("takes a typeName, and so does each alias", async () => {
    const rules = { PlainRoot: { typeName: "Change" }, ClosedRoot: { typeName: "Closing" } };
    const code = await secondFormat(events("closed", "opened"), rules);
    expect(code).toContain('export type Closing = Change & { action: "closed" };');
    expect(code).toContain('export type OpenedRoot = Change & { action: "opened" };');
  });
});

describe("a type at several sites", () => {
  it("is named after its collection, and not after a site inside itself", async () => {
    const blocks = [
      { type: "section", text: "a", accessory: { type: "image", url: "u" } },
      { type: "section", text: "b" },
      { type: "image", url: "v" },
      { type: "divider" },
    ];
    expect(await secondFormat([{ blocks }])).toContain("blocks: Block[];");
  });

  it.each([
    ["Reference", ["subject", "performer"], { reference: "P/1", display: "a", version: 1 }],
    ["Period", ["current", "previous"], { starts_at: "a", ends_at: "b" }],
    ["Card", ["source", "backup"], { object: "card", last4: "1", brand: "b" }],
    ["RootText", ["label", "text", "hint"], { format: "plain", text: "a", emoji: true }],
    ["RootSide", ["home", "away"], { name: "a", score: 1 }],
    ["ModelWrapper", ["from", "to"], { model: "a" }],
  ])("is a %s under %j", async (name, keys, value) => {
    const sample = { id: 1, n: 1, m: 1, ...Object.fromEntries(keys.map((key) => [key, value])) };
    expect(await namesOf([sample, sample])).toEqual(["Root", name]);
  });
});

describe("a name", () => {
  it("hides no global, unless the sidecar asks for it", async () => {
    const samples = [{ job: { request: { a: 1 }, errors: [{ b: 1 }] } }];
    expect(await namesOf(samples)).toEqual(["Root", "Job", "JobRequest", "JobError"]);
    expect(await namesOf(samples, { JobRequest: { typeName: "Request" } })).toContain("Request");
  });

  it("of a variant does not repeat the prefix of its union", async () => {
    const events = [...twice((x) => ({ type: "click", x })), ...twice((k) => ({ type: "key", k }))];
    expect(await namesOf([{ events }])).toEqual(["Root", "RootEvent", "ClickEvent", "KeyEvent"]);
  });

  it("says no word twice", async () => {
    const deltas = [
      ...twice((text) => ({ type: "block_delta", delta: { text } })),
      ...twice((stop) => ({ type: "message_delta", delta: { stop }, usage: 1 })),
      ...twice((id) => ({ type: "start", id })),
    ];
    expect(await namesOf(deltas)).toEqual(expect.arrayContaining(["BlockDelta", "MessageDelta"]));
    expect(await namesOf([{ person: { id: 1, person: { email: "a" } } }])).toEqual([
      "Root",
      "Person",
      "PersonDetails",
    ]);
  });

  it.each([
    ["books", "Book"],
    ["items", "Shelf"],
  ])("of elements unwrapped from %s is %s", async (key, name) => {
    const samples = [{ shelf: { [key]: [{ title: "a" }] } }];
    expect(await namesOf(samples, { "Root.shelf": { unwrap: key } })).toEqual(["Root", name]);
  });

  it("stays when its rival or its parent gets a longer one", async () => {
    const samples = [{ a: { data: { x: 1 } }, b: { data: { y: 1 }, z: 1 } }];
    expect(
      await namesOf(samples, { AData: { typeName: "First" }, B: { typeName: "BigB" } }),
    ).toEqual(["Root", "A", "First", "BigB", "BData"]);
  });

  it("of format 1 still starts a selector", async () => {
    const rules = { "ErrorType.msg": { name: "message" } };
    expect(await secondFormat([{ error: { msg: "a" } }], rules)).toMatch(
      /interface RootError \{\s+message: string/,
    );
  });
});
