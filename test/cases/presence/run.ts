export default ({ reads, refuses }) => {
  reads(
    { e_mail: "a", phone: "N/A", etag: "b" },
    { lang: "en", mail: "a", phone: null, note: null, etag: "b" },
    { lang: "en", email: "a", phone: null },
  );
  refuses({ phone: null, etag: "b" }, "$.mail");
};
