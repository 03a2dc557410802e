export default ({ reads, refuses }) => {
  reads(
    { name: "a", max_jobs: 4, debug: true },
    { name: "a", extra: { max_jobs: 4, debug: true } },
  );
  refuses({ max_jobs: true }, "$.max_jobs");
};
