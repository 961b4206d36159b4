# The kind of value that each keyword takes in JSON Schema 2019-09. It also applies beside dtschema's meta-schemas.

$defs:
  schema:
    code: keyword-value
    message: '{key} takes keywords such as "maxItems: 1" on the lines below it, or true or false'
    type: [object, boolean]
    properties:
      items:
        if: { type: array }
        then: { $ref: '#/$defs/schemas' }
        else: { $ref: '#/$defs/schema' }
      required: { $ref: '#/$defs/names' }
      dependentRequired:
        $ref: '#/$defs/mapping'
        additionalProperties: { $ref: '#/$defs/names' }
      dependencies:
        $ref: '#/$defs/mapping'
        additionalProperties:
          if: { type: array }
          then: { $ref: '#/$defs/names' }
          else: { $ref: '#/$defs/schema' }
      enum:
        code: keyword-value
        message: enum takes a list, such as [1, 2]; for one value use const
        type: array
      multipleOf:
        code: keyword-value
        message: multipleOf takes a number above 0
        type: number
        exclusiveMinimum: 0
      type:
        if: { not: { type: array } }
        then:
          code: keyword-value
          message: type is object for a node or boolean for a flag; other types come from a $ref to types.yaml
          fix: type
          enum: [object, boolean, array, string, integer, number, 'null']
    patternProperties:
      '^(select|if|then|else|not|contains|propertyNames|(additional|unevaluated)(Items|Properties))$':
        $ref: '#/$defs/schema'
      '^(all|any|one)Of$':
        $ref: '#/$defs/schemas'
      '^(properties|patternProperties|dependentSchemas|definitions|\$defs)$':
        $ref: '#/$defs/mapping'
        additionalProperties: { $ref: '#/$defs/schema' }
      '^(title|description|pattern|\$(id|schema|ref|comment))$':
        code: keyword-value
        message: '{key} takes text; if the text has ": " in it, put it in quotes or in a block after |'
        type: string
      '^(min|max)(Items|Length|Properties|Contains)$':
        code: keyword-value
        message: '{key} takes a whole number'
        type: integer
        minimum: 0
      '^(minimum|maximum|exclusiveM(in|ax)imum)$':
        code: keyword-value
        message: '{key} takes a number'
        type: number
      '^(deprecated|uniqueItems)$':
        code: keyword-value
        message: '{key} takes true or false'
        type: boolean

  schemas:
    code: keyword-value
    message: '{key} takes a list; start each entry with "- "'
    type: array
    minItems: 1
    items: { $ref: '#/$defs/schema' }

  mapping:
    code: keyword-value
    message: '{key} takes names with a colon after each, indented below it and with no "- "'
    type: object

  names:
    allOf:
      - code: keyword-value
        message: '{key} takes a list of names; start each with "- "'
        type: array
      - $ref: '#/$defs/distinct'
    items:
      code: keyword-value
      message: a name belongs here; one that starts with "#" needs quotes
      type: string

  distinct:
    code: keyword-value
    message: '{owner} has this entry twice; remove one'
    fix: remove
    uniqueItems: true
