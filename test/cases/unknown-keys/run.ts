export default ({ reads, refuses }) => {
  reads(
    { path: "/", headers: { ACCEPT: "a", Via: "b" } },
    { path: "/", headers: { accept: "a", extra: { Via: "b" } } },
    { path: "/", headers: { Accept: "a", Via: "b" } },
  );
  refuses({ path: "/", headers: { Accept: "a" }, body: "" }, "$.body");
};
