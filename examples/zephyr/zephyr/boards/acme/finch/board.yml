board:
  name: finch
  socs:
    - name: am20
