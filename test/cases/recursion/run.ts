export default ({ reads, refuses }) => {
  reads(
    { body_text: "a", replies: [{ body_text: "b" }] },
    { bodyText: "a", replies: [{ bodyText: "b" }] },
  );
  refuses(
    { body_text: "a", replies: [{ body_text: "b", replies: [{}] }] },
    "$.replies[0].replies[0].body_text",
  );
};
