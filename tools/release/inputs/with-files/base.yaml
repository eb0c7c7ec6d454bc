scene:
  objects:
    - { name: kept, person: { position: [1, 5] } }
    - { name: removed, person: { position: [2, 5] } }
