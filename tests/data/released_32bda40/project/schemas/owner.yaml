type: object
properties:
  team: {type: string}
required: [team]
