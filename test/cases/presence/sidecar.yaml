# Defaults, older key names, values that mean null, and keys that go one way.
types:
  Member: { samples: [member.json] }
rules:
  Member.lang: { default: en }
  Member.mail: { aliases: [e_mail], writeKey: email }
  Member.phone: { nullValues: ["N/A"] }
  Member.note: { omitNull: true }
  Member.etag: { skip: write }
