export default ({ reads, refuses }) => {
  reads({ phone_number: "1" }, { phoneNumber: "1" });
  reads({ mail_address: "a", phone_number: "1" }, { mailAddress: "a", phoneNumber: "1" });
  refuses({}, "$");
};
