# The built-in robot and the least of Nav2 that drives it, for `nav2.launch.py demo:=true`. It has no sensor, so its
# costmap is empty.
robot:
  ros__parameters:
    capacity: 22.0
    publish_clock: false

controller_server:
  ros__parameters:
    controller_frequency: 20.0
    enable_stamped_cmd_vel: false
    controller_plugins: [FollowPath]
    FollowPath:
      plugin: nav2_regulated_pure_pursuit_controller::RegulatedPurePursuitController
      desired_linear_vel: 0.5
      lookahead_dist: 0.5
      transform_tolerance: 1.0
      use_rotate_to_heading: true
      rotate_to_heading_min_angle: 0.6

local_costmap:
  local_costmap:
    ros__parameters:
      global_frame: odom
      rolling_window: true
      width: 4
      height: 4
      resolution: 0.1
      robot_radius: 0.25
      transform_tolerance: 1.0
      plugins: [inflation_layer]
      inflation_layer:
        plugin: nav2_costmap_2d::InflationLayer

bt_navigator:
  ros__parameters:
    transform_tolerance: 1.0
    wait_for_service_timeout: 30000  # milliseconds for the planner to start

lifecycle_manager:
  ros__parameters:
    autostart: true
    node_names: [controller_server, bt_navigator]
