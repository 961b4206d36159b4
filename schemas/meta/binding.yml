# What a binding may say at its top level.
#
# The files in this folder are JSON Schema with three more keywords beside each rule: `code` is the finding's code,
# `message` its text and `fix` the kind of repair. In a message, {key} is the key at fault, {owner} the key that holds
# it, {value} its value and {name} the key that is missing. They end in .yml so that they aren't taken for bindings.

$defs:
  # For $schema: base.yaml.
  base:
    allOf:
      - $ref: keywords.yml#/$defs/any-schema
      - code: missing-keyword
        message: every binding needs {name}; add it at the top level
        fix: add
        required: [$id, $schema, title, maintainers]
      - code: unknown-keyword
        message: '{key} is not a keyword for the top level of a binding'
        fix: rename
        propertyNames:
          enum:
            [
              $id,
              $schema,
              title,
              maintainers,
              description,
              deprecated,
              select,
              $ref,
              allOf,
              anyOf,
              oneOf,
              not,
              if,
              then,
              else,
              properties,
              patternProperties,
              required,
              dependencies,
              dependentRequired,
              dependentSchemas,
              additionalProperties,
              unevaluatedProperties,
              $defs,
              definitions,
              examples,
            ]
    properties:
      $id:
        code: id-path
        message: $id must have the form http://devicetree.org/schemas/PATH.yaml#
        pattern: 'http://devicetree.org/schemas(/[^/ ]+)+\.yaml#'
      $schema:
        code: keyword-value
        message: $schema must be http://devicetree.org/meta-schemas/core.yaml#
        fix: nearest
        enum: ['http://devicetree.org/meta-schemas/core.yaml#', 'http://devicetree.org/meta-schemas/base.yaml#']
      title:
        allOf:
          - code: keyword-value
            message: a title has at most 100 characters; move the rest to description
            maxLength: 100
          - code: keyword-value
            message: a title names the hardware; leave out "binding" and "schema"
            fix: retitle
            not: { type: string, pattern: '[Bb]inding| [Ss]chema' }
      maintainers:
        code: keyword-value
        message: maintainers takes a list; start each with "- "
        type: array
        items:
          code: keyword-value
          message: write a maintainer as Name <address@example.com>
          type: string
          pattern: '^(\S+@\S+|.+ <\S+@\S+>)$'
      examples:
        code: keyword-value
        message: examples takes a list; start each with a line "- |"
        type: array
        items:
          code: keyword-value
          message: an example is a block of text; start it with a line "- |"
          type: string

  # For $schema: core.yaml, which nearly every binding names.
  core:
    allOf:
      - $ref: '#/$defs/base'
      - $ref: properties.yml#/$defs/holder
      - code: closing-keyword
        message: >-
          say whether other properties are allowed: add "additionalProperties: false", or
          "unevaluatedProperties: false" to allow those that a $ref brings in
        fix: close
        anyOf: [{ required: [additionalProperties] }, { required: [unevaluatedProperties] }]
      - dependentSchemas:
          additionalProperties:
            properties:
              unevaluatedProperties:
                code: closing-keyword
                message: a binding has either additionalProperties or unevaluatedProperties; remove one
                fix: remove
                not: {}
      - code: missing-keyword
        message: a binding lists what its node may have; add properties or patternProperties
        anyOf: [{ required: [properties] }, { required: [patternProperties] }]
    properties:
      if: { $ref: 'properties.yml#/$defs/holder' }
    patternProperties:
      '^(all|any|one)Of$':
        items: { $ref: 'properties.yml#/$defs/holder' }
