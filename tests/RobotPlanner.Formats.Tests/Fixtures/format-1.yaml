# Every feature of roadmap format 1, with synthetic figures. Every later release must read this file as it stands.
---
metadata:
  site: Hall 7
  surveyed: 2026-03-01
  scale: 1.50
  code: 007
  tags: [indoor, true, null, "12"]
  templates:
    lift: &lift {two_way: true, length: 0, metadata: {kind: lift}}

arcs:
  - {from: dock, to: 007, two_way: yes, surface: carpet}  # priced by the model
  - from: 007
    to: 1.10
    id: ramp
    energy: &steep
      lower: [3, 4, 5, 6]  # measured
      upper:
      - 2
      # the likely range
      - 4
      - 5
      - 9
    metadata: {speed: 0.3}
  - {from: 1.10, to: 007, id: ramp, length: "7.5"}
  - {<<: *lift, from: 1.10, to: no}
  - &slow {from: no, to: Küche, energy: *steep}
  - *slow
  - {from: Küche, to: no, energy: [1, 2, 4]}
  - {from: Küche, to: sink, energy: 25e-1, closed: true}
  - {from: sink, to: sink, energy: {lower: 1, upper: [0, 1, 1, 2]}}
  - {from: dock, to: 1.10, two_way: true, id: hoist, length: 10}

waypoints:
  dock: {x: 0, y: 0, yaw: 1.57, charger: true, metadata: {plug: CCS}}
  007: &corner {x: 4, y: 0}
  1.10:
    <<: *corner
    y: 6
    z: 0.5
  no: {x: 4, y: 6, z: 3.5, floor: L1}
  Küche: {x: -2.5, y: '6', z: 3.5, floor: L1, yaw: null}
  sink:

energy_model:
  per_metre: {lower: [1, 2, 3, 4], upper: [0.5, 2, 3, 5]}
  per_metre_climbed: [2, 4, 8]
  per_floor_change: 100
  surfaces: {carpet: 1.5}
membership: {lower: 0.6, upper: 0.7}
unit: kJ
frame: hall
version: 1
