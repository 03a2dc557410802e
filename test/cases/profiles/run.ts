import { expect } from "vitest";

export default ({ module, reads }) => {
  const login = { userName: "bo", passWord: "x" };
  reads({ user_name: "bo", pass_word: "x" }, login);
  expect(module.encodeLoginLog(login)).toEqual({ "user-name": "bo", "pass-word": "***" });
  expect(() => module.decodeLogin({ user_name: "bo", pass_word: 1234 })).toThrow(
    /^\$\.pass_word: \D*$/,
  );
};
