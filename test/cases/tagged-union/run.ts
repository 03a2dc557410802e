export default ({ reads, refuses }) => {
  reads(
    { type: "search", session_id: "b", query: "mug" },
    { type: "search", sessionId: "b", query: "mug" },
  );
  reads({ type: "scroll", by: 3 }, { type: "unknown", raw: { type: "scroll", by: 3 } });
  refuses({ type: "click", session_id: "b", x: 1 }, "$.y");
};
