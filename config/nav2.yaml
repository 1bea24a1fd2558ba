# The planner beside Nav2, as nav2.launch.py starts it. Put what differs for your robot in a file of the same form, and
# pass that as params_file. config/planner.yaml lists the other parameters.
/**:
  ros__parameters:
    go_to: true
    autostart_node: true  # false if Nav2's lifecycle manager lists route_server

    base_frame: base_link
    controller_speed: 0.5  # the top speed in your controller's parameters, in m/s

    battery_topic: battery_state
    battery_capacity: 0.0  # a full battery in the roadmap's unit; needed if the message has only a percentage
    battery_voltage: 0.0  # the nominal voltage, if the message has ampere-hours
    battery_minimum: 0.05  # never plan into the last 5%
    charge_to: 0.95
