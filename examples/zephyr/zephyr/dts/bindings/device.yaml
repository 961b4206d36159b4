# What every device may have.

properties:
  compatible:
    type: string-array
  reg:
    type: array
  status:
    type: string
