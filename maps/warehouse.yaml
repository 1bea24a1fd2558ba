# A made-up warehouse of 36 x 20 m with synthetic energies. warehouse_map.yaml has its walls and racks.
# Two corridors are joined by five one-way aisles, and a ramp climbs to the loading platform in the east.
version: 1
frame: map
unit: Wh
membership: {lower: 0.8, upper: 1.0}

energy_model:
  per_metre: {lower: [0.20, 0.22, 0.24, 0.27], upper: [0.18, 0.21, 0.25, 0.32]}
  per_metre_climbed: [0.9, 1.1, 1.5]
  surfaces: {rubber_mat: 1.3, steel_plate: 1.1}

waypoints:
  dock:          {x: 2, y: 1.2, yaw: 1.57, charger: true}
  charger_north: {x: 14, y: 18.5, yaw: -1.57, charger: true}
  charger_east:  {x: 26, y: 1.2, yaw: 1.57, charger: true}
  receiving:     {x: 2, y: 10}
  packing:       {x: 6, y: 18.5, yaw: 1.57}

  south_west: {x: 2, y: 4}
  north_west: {x: 2, y: 16}
  south_east: {x: 26, y: 4}
  north_east: {x: 26, y: 16}

  a_south: {x: 6, y: 4}
  a_pick:  {x: 6, y: 10}
  a_north: {x: 6, y: 16}
  b_south: {x: 10, y: 4}
  b_pick:  {x: 10, y: 10}
  b_north: {x: 10, y: 16}
  c_south: {x: 14, y: 4}
  c_pick:  {x: 14, y: 10}
  c_north: {x: 14, y: 16}
  d_south: {x: 18, y: 4}
  d_pick:  {x: 18, y: 10}
  d_north: {x: 18, y: 16}
  e_south: {x: 22, y: 4}
  e_pick:  {x: 22, y: 10}
  e_north: {x: 22, y: 16}

  ramp_foot: {x: 26, y: 13}
  ramp_top:  {x: 32, y: 13, z: 0.6}
  shipping:  {x: 34, y: 17.5, z: 0.6, yaw: 0}
  returns:   {x: 34, y: 8.5, z: 0.6, yaw: 0}

arcs:
  # Stations
  - {from: dock, to: south_west, two_way: true}
  - {from: charger_north, to: c_north, two_way: true}
  - {from: charger_east, to: south_east, two_way: true}
  - {from: packing, to: a_north, two_way: true, surface: rubber_mat}

  # West and east walls
  - {from: south_west, to: receiving, two_way: true, surface: rubber_mat}
  - {from: receiving, to: north_west, two_way: true, surface: rubber_mat}
  - {from: south_east, to: ramp_foot, two_way: true}
  - {from: ramp_foot, to: north_east, two_way: true}

  # South corridor. Forklifts cross it between aisles D and E: mostly cheap, now and then a long wait.
  - {from: south_west, to: a_south, two_way: true}
  - {from: a_south, to: b_south, two_way: true}
  - {from: b_south, to: c_south, two_way: true}
  - {from: c_south, to: d_south, two_way: true}
  - from: d_south
    to: e_south
    two_way: true
    id: crossing
    energy: {lower: [0.8, 0.9, 1.0, 1.6], upper: [0.7, 0.85, 1.1, 4.5]}
  - {from: e_south, to: south_east, two_way: true}

  # North corridor
  - {from: north_west, to: a_north, two_way: true}
  - {from: a_north, to: b_north, two_way: true}
  - {from: b_north, to: c_north, two_way: true}
  - {from: c_north, to: d_north, two_way: true}
  - {from: d_north, to: e_north, two_way: true}
  - {from: e_north, to: north_east, two_way: true}

  # Aisles A, C and E run north; B and D run south.
  - {from: a_south, to: a_pick}
  - {from: a_pick, to: a_north}
  - {from: b_north, to: b_pick}
  - {from: b_pick, to: b_south}
  - {from: c_south, to: c_pick}
  - {from: c_pick, to: c_north}
  - {from: d_north, to: d_pick}
  - {from: d_pick, to: d_south}
  - {from: e_south, to: e_pick}
  - {from: e_pick, to: e_north}

  # The ramp and the platform
  - {from: ramp_foot, to: ramp_top, id: ramp_up, surface: steel_plate}
  - {from: ramp_top, to: ramp_foot, id: ramp_down, energy: [0.5, 0.7, 0.8, 1.2]}
  - {from: ramp_top, to: shipping, two_way: true, surface: steel_plate}
  - {from: ramp_top, to: returns, two_way: true, surface: steel_plate}
