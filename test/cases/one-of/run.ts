export default ({ reads, refuses }) => {
  reads('"^1.2"', "^1.2");
  reads({ local_path: "../lib" }, { localPath: "../lib" });
  refuses({ git_url: "a", local_path: "b" }, "$");
  refuses("1", "$");
};
