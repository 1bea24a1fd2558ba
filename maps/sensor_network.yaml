# A made-up wireless sensor network with synthetic energies: what it costs to send one packet over each link.
# Its nodes have no positions, so routes are asked for by id.
version: 1
unit: mJ
membership: {lower: 0.6, upper: 0.7}

waypoints:
  orchard: {}
  pond: {}
  barn: {}
  silo: {}
  gate: {}
  meadow: {}
  relay_1: {}
  relay_2: {}
  relay_3: {}
  sink: {metadata: {mains_powered: true}}

arcs:
  - {from: orchard, to: pond, two_way: true, energy: {lower: [18, 20, 21, 24], upper: [16, 19, 22, 27]}}
  - {from: orchard, to: barn, two_way: true, energy: {lower: [27, 30, 32, 35], upper: [25, 29, 33, 38]}}
  - {from: orchard, to: relay_1, two_way: true, energy: {lower: [38, 42, 45, 55], upper: [35, 41, 47, 78]}}
  - {from: pond, to: meadow, two_way: true, energy: {lower: [21, 24, 26, 30], upper: [19, 23, 27, 34]}}
  - {from: pond, to: relay_1, two_way: true, energy: {lower: [28, 31, 32, 35], upper: [26, 30, 33, 38]}}
  - {from: barn, to: silo, two_way: true, energy: {lower: [11, 12, 13, 15], upper: [10, 12, 14, 17]}}
  - {from: barn, to: relay_2, two_way: true, energy: {lower: [40, 44, 47, 52], upper: [37, 43, 48, 58]}}
  - {from: silo, to: gate, two_way: true, energy: {lower: [23, 25, 27, 31], upper: [21, 24, 28, 36]}}
  - {from: silo, to: relay_2, two_way: true, energy: {lower: [25, 28, 29, 33], upper: [23, 27, 31, 37]}}
  - {from: meadow, to: relay_3, two_way: true, energy: {lower: [33, 36, 39, 44], upper: [30, 35, 40, 51]}}
  - {from: relay_1, to: relay_2, two_way: true, energy: {lower: [19, 21, 22, 25], upper: [17, 20, 23, 28]}}
  - {from: relay_1, to: relay_3, two_way: true, energy: {lower: [22, 24, 26, 29], upper: [20, 23, 27, 32]}}

  # The sink only listens.
  - {from: gate, to: sink, energy: {lower: [44, 49, 53, 61], upper: [40, 47, 55, 74]}}
  - {from: relay_2, to: sink, energy: {lower: [34, 37, 39, 43], upper: [31, 36, 40, 47]}}
  - {from: relay_3, to: sink, energy: {lower: [26, 29, 31, 36], upper: [24, 28, 33, 42]}}
