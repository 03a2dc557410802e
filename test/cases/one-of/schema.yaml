oneOf:
  - type: string
  - title: Git source
    type: object
    required: [git_url]
    properties: { git_url: { type: string } }
  - title: Local source
    type: object
    required: [local_path]
    properties: { local_path: { type: string } }
