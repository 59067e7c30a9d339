graph [
  node [
    id 0
    label "1"
  ]
  node [
    id 1
    label "2"
  ]
  node [
    id 2
    label "3"
  ]
  node [
    id 3
    label "4"
  ]
  node [
    id 4
    label "5"
  ]
  node [
    id 5
    label "6"
  ]
  edge [
    source 0
    target 1
    weight 3
  ]
  edge [
    source 0
    target 2
    weight 2
  ]
  edge [
    source 1
    target 2
    weight 1
  ]
  edge [
    source 1
    target 5
    weight 2
  ]
  edge [
    source 2
    target 3
    weight 5
  ]
  edge [
    source 3
    target 4
    weight 1.5
  ]
  edge [
    source 4
    target 5
    weight 1
  ]
]
