# A second written form, for logs.
types:
  Login: { samples: [login.json] }
profiles:
  Log:
    keys: kebab
    rules:
      Login.pass_word: { mask: true }
