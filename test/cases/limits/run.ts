export default ({ reads, refuses }) => {
  reads({ handle: "ada", email: "ada@example.com", quota: 10, roles: ["member"] });
  refuses({ handle: "Ada" }, "$.handle");
  refuses({ email: "ada" }, "$.email");
  refuses({ quota: 7 }, "$.quota");
  refuses({ roles: ["admin"] }, "$.roles");
  refuses({ roles: ["member", "member"] });
  refuses({ nickname: "a" }, "$.nickname");
};
