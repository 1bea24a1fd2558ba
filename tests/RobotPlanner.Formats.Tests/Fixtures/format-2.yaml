# Every key that format 2 adds. Synthetic. Tests pin what this file means, so it never changes.
version: 2
energy_model:
  per_metre: [1, 2, 4]
  per_metre_climbed: 10
  per_metre_descended: [-8, -6, -4]
time_model: {per_metre: [1, 2, 5], per_floor_change: [20, 45, 120]}
profiles:
  empty:
  loaded: {energy_factor: 1.5, time_factor: 1.25, avoid: [mezzanine, dock]}
calibration:
  runs: 40
  supported_risk: 0.02
  reach: 0.25
  legs: [10, 50]
  levels:
    - {risk: 0.1, factor: 1, leg_factors: [1.25, 1]}
    - {risk: 0.01, factor: 1.25, leg_factors: [1.5, 1]}

waypoints:
  a: {x: 0, y: 0, stations: [rack]}
  b: {x: 3, y: 0, stations: [rack, bench]}
  dock: {x: 3, y: -2, charger: true}
  top: {x: 3, y: 0, z: 4, floor: upper}

arcs:
  - {from: a, to: b, two_way: true, shape: [[0, 20], [3, 20]]}
  - {from: b, to: dock, reverse: true, speed_limit: 0.25}
  - {from: dock, to: b, time: [8, 9, 30], groups: door}
  - {from: b, to: top, two_way: true, groups: [mezzanine, LiftA]}
  - {from: top, to: a, energy: [-4, -3, 1], groups: [mezzanine]}
