import { expect } from "vitest";

export default ({ module, refuses }) => {
  const text = '{"id":9007199254740995,"amount":0.12345678901234567891}';
  const transfer = { id: 9007199254740995n, amount: "0.12345678901234567891" };
  expect(module.parseTransfer(text)).toStrictEqual(transfer);
  expect(module.serializeTransfer(transfer)).toBe(text);
  refuses({ id: 1.5, amount: 1 }, "$.id");
};
