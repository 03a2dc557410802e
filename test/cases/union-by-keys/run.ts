export default ({ reads, refuses }) => {
  reads({ result_id: 1, score: 2 }, { resultId: 1, score: 2 });
  reads({ error_code: 500, reason: "down" }, { errorCode: 500, reason: "down" });
  refuses({ other: 1 }, "$");
};
