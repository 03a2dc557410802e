import { expect } from "vitest";

export default ({ module, refuses }) => {
  const article = module.parseArticle('{"author":"Cy","keyword":"a","keyword":"b"}');
  expect(article).toStrictEqual({ author: ["Cy"], keyword: ["a", "b"] });
  expect(module.serializeArticle(article)).toBe('{"author":["Cy"],"keyword":"a","keyword":"b"}');
  refuses({ author: 1, keyword: "a" }, "$.author");
};
