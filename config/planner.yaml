# The planner's parameters, at their defaults. docs/integrator/ros-interface.md describes each.
# /** matches the node under any name and in any namespace.
/**:
  ros__parameters:
    # roadmap: /path/to/roadmap.yaml  # required; planner.launch.py falls back on the sample warehouse
    map: ""
    map_floor: ""
    state_file: ""
    watch: true

    snap_distance: 2.0
    path_resolution: 0.1

    solver: auto
    table_memory_limit: 1073741824

    max_via: 64
    max_avoid: 1024
    max_matrix_pairs: 10000
    max_update_arcs: 10000
    max_queued_requests: 256
    request_timeout: 10.0
