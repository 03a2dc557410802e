import { expect, test } from "vitest";
import { libraries } from "../../src/project/package-files.js";
import { editSidecar } from "../../src/sidecar/edit.js";

const NULLABLE = { path: ["rules", "A.b", "nullable"], value: true, comment: "why" };
const edit = (text, change = NULLABLE, file = "a.codegen.yaml") =>
  editSidecar(file, text, [change], libraries);

test.each([
  [
    "no rules",
    "out:   a.ts # mine",
    "out:   a.ts # mine\nrules:\n  A.b: { nullable: true } # why\n",
  ],
  ["null for rules", "rules: ~\n", 'rules: { "A.b": { nullable: true } } # why\n'],
  [
    "only comments",
    "rules:\n  # A.c: { name: d }\nout: a.ts\n",
    "rules:\n  A.b: { nullable: true } # why\n  # A.c: { name: d }\nout: a.ts\n",
  ],
  [
    "other rules, indented by four",
    "rules:\n    A.c:\n        name: d # mine\n\n# next\nout: a.ts\n",
    "rules:\n    A.c:\n        name: d # mine\n    A.b: { nullable: true } # why\n\n# next\nout: a.ts\n",
  ],
  [
    "a rule on one line",
    "rules:\n  A.b: {name: d} # mine\n",
    "rules:\n  A.b: {name: d, nullable: true} # mine; why\n",
  ],
  [
    "a rule on several lines",
    'rules:\n  "A.b":\n    doc: |\n      Text\nout: a.ts\n',
    'rules:\n  "A.b":\n    doc: |\n      Text\n    nullable: true # why\nout: a.ts\n',
  ],
  ["empty braces", "rules: {}\n", 'rules: { "A.b": { nullable: true } } # why\n'],
  [
    "CRLF and a byte-order mark",
    "\ufeffout: a.ts\r\n",
    "\ufeffout: a.ts\r\nrules:\r\n  A.b: { nullable: true } # why\r\n",
  ],
])("a rule is added to a sidecar with %s", (_, before, after) => {
  expect(edit(before)).toBe(after);
});

test("a selector that YAML would misread is quoted", () => {
  const change = { path: ["rules", 'A["x: #y"]', "optional"], value: true };
  expect(libraries.yaml().parse(edit("out: a.ts\n", change)).rules).toEqual({
    'A["x: #y"]': { optional: true },
  });
});

test("a JSON sidecar stays JSON", () => {
  const edited = edit('{\n\t"out": "a.ts"\n}\n', NULLABLE, "a.codegen.json");
  expect(JSON.parse(edited)).toEqual({ out: "a.ts", rules: { "A.b": { nullable: true } } });
  expect(edited).toContain('\n\t"rules"');
});

test("a rule that an alias shares is not changed", () => {
  expect(() => edit("rules:\n  A.b: &same { name: d }\n  B.b: *same\n")).toThrow(
    /Set it to true yourself/,
  );
});
