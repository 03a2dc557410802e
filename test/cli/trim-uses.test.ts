import { expect, test } from "vitest";
import { project } from "./run.js";

const ORDER = {
  id: 1,
  memo: "m",
  buyer: { full_name: "n", age: 1 },
  lines: [{ sku: "x", qty: 1 }],
};
const ALL = "whole";
const ID = "Order: id";
const NAME = "Order: buyer; Buyer: full_name";
const SKU = "Order: lines; Line: sku";
const BUYER = "Order: buyer";

/** Code that has `o: Order`, and the picks that it gives. */
const USES = [
  ["o.id;", ID],
  ['o?.["buyer"]?.fullName;', NAME],
  ["const { buyer: { fullName: n } } = o;", NAME],
  ["const { lines: [{ sku }] = [] } = o;", SKU],
  ["let id; ({ id } = o);", ID],
  ['let n = ""; ({ buyer: { fullName: n } } = o);', NAME],
  ['"id" in o;', ID],
  ['const k = Math.random() ? "id" : "memo"; o[k];', "Order: id memo"],
  ['type N = Order["buyer"]["fullName"];', NAME],
  ["type N = typeof o.buyer.fullName;", NAME],
  ['type P = Pick<Order, "id" | "memo">;', "Order: id memo"],
  ['const p: Readonly<Omit<Order, "memo">> = o; p.id;', ID],
  ["interface Mine extends Order {} (m: Mine) => m.id;", ID],
  ["o.lines.filter(Boolean).filter((l) => l).map(({ sku }) => sku);", SKU],
  ["for (const l of [...o.lines].sort()) l.sku;", SKU],
  ["o.lines[o.lines.length - 1].sku;", SKU],
  ["Array.from(new Map(o.lines.map((l) => [l.sku, l])).values());", SKU],
  ["const m: Record<string, Order> = { o }; Object.values(m)[0].id; m[`${1}`]; ({ ...m });", ID],
  ["async function f() { return o; } Promise.all([f()]).then(([x]) => x.id);", ID],
  ["new Promise<Order>((resolve) => resolve(o)).then((x) => x.id);", ID],
  ["function* g() { yield o; } for (const x of g()) x.id;", ID],
  ["const first = <T,>(xs: T[]) => xs[0]; first(o.lines).sku;", SKU],
  ["const f = <T extends { id: number }>(x: T) => x.id; f(o);", ID],
  ["const f = (x: { buyer: { fullName: string } }) => 1; f(o);", NAME],
  ["const xs: readonly { sku: string }[] = o.lines;", SKU],
  ["const View = (p: { order: Order }) => p.order.id; <View order={o} />;", ID],
  ["o.id; let b: api.Buyer;", "Order: id buyer; Buyer: "],
  ["JSON.stringify(o.buyer);", BUYER],
  ["const b = { ...o.buyer };", BUYER],
  ["const b: api.Buyer = { fullName: '', age: 1 }; o.id;", "Order: id buyer"],
  ["o.id; const { memo, ...rest } = o;", ALL],
  ["o.id; (k: string) => o[k as keyof typeof o];", ALL],
  ["o.id; const get = <T, K extends keyof T>(x: T, k: K) => x[k]; get(o, 'id');", ALL],
  ["o.id; Object.keys(o);", ALL],
  ["o.id; Object.entries(o);", ALL],
  ["o.id; for (const k in o) k;", ALL],
  ["o.id; const u: unknown = [{ o }];", ALL],
  ["o.id; let u: object; u = o;", ALL],
  ["o.id; (): any => o;", ALL],
  ["o.id; async (): Promise<unknown> => o;", ALL],
  ["o.id; console.log(1, ...[o]);", ALL],
  ["o.id; [o].forEach(console.log);", ALL],
  ["o.id; [o].map((x: unknown) => x);", ALL],
  ["o.id; api.serializeOrder(o);", ALL],
  ["o.id; [o].map(api.encodeOrder);", ALL],
  ["o.id; structuredClone(o);", ALL],
  ["o.id; declare function send(x: Order): void; send(o);", ALL],
  ["o.id; const send: (x: Order) => void = JSON.parse(''); send(o);", ALL],
  ["o.id; o as { id: number };", ALL],
  ["o.id; throw o;", ALL],
  ["o.id; String.raw`${o}`;", ALL],
  ["o.id; <div {...o} />;", ALL],
  ["o.id; <div data-x={o} />;", ALL],
  ["o.id; const View = <T,>(p: { x: T }) => JSON.stringify(p.x); <View x={o} />;", ALL],
  ["const log = <T,>(x: T | null) => console.log(x); o.id; log(o);", ALL],
  ["const log = <T,>(xs: readonly T[]) => xs.forEach((x) => ({ ...x })); o.id; log([o]);", ALL],
  [
    "const load = <T,>(f: (s: string) => T) => console.log(f('')); o.id; load(api.parseOrder);",
    ALL,
  ],
  ["const f = (x: { id: number }) => JSON.stringify(x); f(o);", ALL],
  ['const f = (x: Pick<Order, "id">) => Object.keys(x); f(o);', ALL],
  ["o.id; JSON.stringify(Math.random() ? o : ({ id: 1 } as { id: number }));", ALL],
  ["const small = { id: 1 }; o.id; JSON.stringify([o, small]);", ALL],
  ["class Box<T> { v?: T; dump() { console.log(this.v); } } o.id; new Box<Order>().v = o;", ALL],
  ["function f(x: Order): void; function f(x: unknown) { } o.id; f(o);", ALL],
  ["function f(x: Order) { console.log(arguments); } o.id;", ALL],
  ["interface S { put(x: Order): void } class A implements S { put(x: unknown) {} } o.id;", ALL],
  ["interface S { put(x: Order): void } const s: S = { put: console.log }; o.id;", ALL],
  ["o.id; const all: unknown[] = []; all.push(o);", ALL],
  ["o.id; const m: Map<string, unknown> = new Map([['a', o]]);", ALL],
  ["o.id; function f(x: Order) {} f.call(null, o); console.log.apply(null, [o]);", ALL],
  ["o.id; let late; late = o; () => console.log(late);", ALL],

  ["o.id; const bag: Record<string, unknown> = {}; bag.x = o;", ALL],
  ["o.id; const e: {} = o; JSON.stringify(e);", ALL],
  ["o.id; const e: Object = o; console.log(e);", ALL],
  ["o.id; Object.prototype.hasOwnProperty.call(o, 'memo');", ALL],
  ["o.id; Object.assign({}, o);", ALL],
  ["o.id; console.log(Object.values({ o, n: 1 }));", ALL],
  ["o.id; const f = (...xs: unknown[]) => 1; f(1, o);", ALL],
  ["o.id; const f = <T,>(x: Partial<T>) => console.log(x); f<Order>(o);", ALL],
  ["o.id; const f = <T,>({ x }: { x: T }) => console.log(x); f({ x: o });", ALL],
  ["o.id; const f = <T,>(x: Promise<T>) => x.then(console.log); f(Promise.resolve(o));", ALL],
  ["o.id; const mk = <T,>() => (x: T) => console.log(x); mk<Order>()(o);", ALL],
  [
    "o.id; const mk = <T,>() => { const xs: T[] = []; console.log(xs); return xs; }; mk<Order>().push(o);",
    ALL,
  ],
  ["o.id; const mk = <T,>() => (x: T) => console.log(x); [o].forEach(mk<Order>());", ALL],
  [
    "o.id; type Sink<T> = (x: T) => void; const mk = <T,>(): Sink<T> => (x) => console.log(x); mk<Order>()(o);",
    ALL,
  ],
  ["o.id; class A { constructor(private x: Order) {} } console.log(new A(o));", ALL],
  ["o.id; class A { set x(v: unknown) {} } new A().x = o;", ALL],
  ["o.id; class A { put(x: Order) {} } class B extends A { put(x: unknown) {} }", ALL],
  [
    "o.id; class A { constructor(x: unknown) {} } class B extends A { constructor() { super(o); } }",
    ALL,
  ],
  ["o.id; const f = Math.random() ? (x: Order) => 1 : (x: unknown) => 2; f(o);", ALL],
  ["o.id; const log = console.log.bind(console); log(o);", ALL],
  ["o.id; Promise.reject(o);", ALL],
  ["o.id; declare const lib: { on(f: () => unknown): void }; lib.on(() => o);", ALL],
  ["o.id; declare const sink: { value: Order }; sink.value = o;", ALL],
  ["o.id; (globalThis as any).x = o;", ALL],
  ["o.id; type Deep<T> = { v: T; next?: Deep<T[]> }; (d: Deep<Order>) => console.log(d);", ALL],
  ["o.id; const f = (x: { id: number }) => { if ('memo' in x) x.memo; }; f(o);", "Order: id memo"],
  ["o.id; const f = <T extends object>(x: T) => 'memo' in x; f(o);", "Order: id memo"],
  [
    "o.id; const f = (x: { id: number }) => g(x), g = (x: { id: number; memo?: string }) => x.memo; f(o);",
    "Order: id memo",
  ],
  ["o.id; const p: { b: { age?: number } } = { b: o.buyer };", "Order: id buyer; Buyer: age"],
  ["o.id; const [a, b]: [{ memo?: string }, number] = [o, 1];", "Order: id memo"],
  ["o.id; for (const { memo } of [o]);", "Order: id memo"],
  ["o.id; const f = ({ memo }: Order = o) => 1;", "Order: id memo"],
  ["o.id; o.lines.reduce((n, l) => n + l.qty, 0);", "Order: id lines; Line: qty"],
  [
    "o.id; [o].flatMap((x) => x.lines).concat(o.lines).find((l) => l.sku);",
    "Order: id lines; Line: sku",
  ],
];

test("finds what each kind of use reads, and what it lets escape", () => {
  const files = USES.flatMap(([code], index) => [
    [
      `u${index}/o.codegen.json`,
      {
        out: "api.ts",
        types: { Order: { samples: ["../order.json"] } },
        rules: { "Order.buyer": { typeName: "Buyer" }, "Order.lines[*]": { typeName: "Line" } },
      },
    ],
    [
      `u${index}/app.tsx`,
      `import * as api from "./api.js";\nimport type { Order } from "./api.js";\nconst o = api.parseOrder("");\n${code}\n`,
    ],
  ]);
  const { json } = project({
    ...Object.fromEntries(files),
    "order.json": ORDER,
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        target: "es2022",
        module: "preserve",
        jsx: "preserve",
        types: [],
      },
    },
  });
  const { modules, diagnostics } = json("trim");
  expect(diagnostics).toEqual([]);
  const found = USES.map(([code], index) => {
    const { rules, whole } = modules.find(({ sidecar }) => sidecar === `u${index}/o.codegen.json`);
    const picks = Object.entries(rules).map(([type, { pick }]) => `${type}: ${pick.join(" ")}`);
    return `${code} -> ${picks.join("; ") || (whole.length > 0 ? ALL : "")}`;
  });
  expect(found).toEqual(USES.map(([code, picks]) => `${code} -> ${picks}`));
});
