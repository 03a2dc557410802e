export default ({ reads, refuses }) => {
  const alert = { version: 2, severity: "info", unit: "ms", target: { kind: "unknown" } };
  reads(alert);
  reads({ ...alert, severity: "critical" });
  reads(
    { ...alert, target: { kind: "host", host_name: "longer-than-eight" } },
    { ...alert, target: { kind: "host", hostName: "longer-than-eight" } },
  );
  const pod = { kind: "pod", pod_id: 7 };
  reads({ ...alert, target: pod }, { ...alert, target: { kind: "other", raw: pod } });
  refuses({ ...alert, version: 3 }, "$.version");
  refuses({ ...alert, unit: "h" }, "$.unit");
  refuses({ ...alert, target: { kind: "host" } }, "$.target.host_name");
};
