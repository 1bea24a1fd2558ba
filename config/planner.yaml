# The planner's parameters, at their defaults; those commented out are empty.
# docs/integrator/ros-interface.md describes each.
# /** matches the node under any name and in any namespace.
/**:
  ros__parameters:
    # roadmap: /path/to/roadmap.yaml  # required: set it in your copy of this file, or as a launch argument
    # state_file: /path/to/state.json  # unless it is set, the launch files choose one under ~/.ros/robot_planner
    # map: /path/to/map.yaml
    # map_floor: L1
    watch: true
    read_only: false

    snap_distance: 2.0
    path_resolution: 0.1
    corner_radius: 0.0
    objective: expected
    risk: 0.0
    # profile: loaded

    base_frame: base_link
    transform_timeout: 1.0
    trust_z: false
    # start_floor: L1
    # goal_floor: L1

    # battery_topic: battery_state
    battery_timeout: 5.0
    battery_capacity: 0.0
    battery_voltage: 0.0
    battery_empty_voltage: 0.0
    battery_full_voltage: 0.0
    battery_full_percentage: 1.0
    battery_minimum: 0.0
    go_to: false

    solver: auto
    table_memory_limit: 1073741824

    max_via: 64
    max_avoid: 1024
    max_matrix_pairs: 10000
    max_update_arcs: 10000
    max_queued_requests: 256
    request_timeout: 10.0
