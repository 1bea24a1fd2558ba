<?xml version="1.0" encoding="UTF-8"?>
<!--
  An SROS 2 policy in which robots may plan, and only an operator may close arcs, load a roadmap or set parameters.
  Whatever is not allowed here is denied. A * stands for any text, slashes included, so any namespace is covered.
  sros2 takes a comment between two enclaves for an enclave, so comments stand inside them.
-->
<policy version="0.2.0">
  <enclaves>
    <enclave path="/planner">
      <!-- For planner_node and route_server. They serve anyone, and call only planning services and actions. -->
      <profiles>
        <profile ns="/" node="robot_planner">
          <topics publish="ALLOW" subscribe="ALLOW">
            <topic>/*</topic>
          </topics>
          <services reply="ALLOW">
            <service>/*</service>
          </services>
          <services request="ALLOW">
            <service>/*/plan_route</service>
          </services>
          <actions call="ALLOW" execute="ALLOW">
            <action>/*</action>
          </actions>
        </profile>
      </profiles>
    </enclave>

    <enclave path="/robot">
      <!-- For robots, robot_node and follower_node among them. Add what your own nodes and Nav2's need. -->
      <profiles>
        <profile ns="/" node="robot">
          <services request="ALLOW">
            <service>/*/plan</service>
            <service>/*/plan_route</service>
            <service>/*/get_plan</service>
            <service>/*/cost_matrix</service>
            <service>/*is_path_valid</service>
            <service>/*/ReroutingService/reroute</service>
            <service>/*/get_state</service>
            <service>/*/get_type_description</service>
          </services>
          <actions call="ALLOW">
            <action>/*compute_route</action>
            <action>/*compute_and_track_route</action>
            <action>/*compute_path_to_pose</action>
            <action>/*compute_path_through_poses</action>
            <action>/*compute_leg_path</action>
            <action>/*/go_to</action>
          </actions>
          <topics subscribe="ALLOW">
            <topic>/*</topic>
          </topics>
          <topics publish="ALLOW">
            <topic>/*battery_state</topic>
            <topic>/*cmd_vel</topic>
            <topic>/*goal_pose</topic>
            <topic>/*odom</topic>
            <topic>/*path</topic>
            <topic>/*speed_limit</topic>
            <topic>/*/state</topic>
            <topic>/*tf</topic>
            <topic>/*tf_static</topic>
            <topic>/clock</topic>
            <topic>/parameter_events</topic>
            <topic>/rosout</topic>
          </topics>
          <!-- Every node offers these. Offering a service gives no right to call it. -->
          <services reply="ALLOW">
            <service>/*/describe_parameters</service>
            <service>/*/get_parameter_types</service>
            <service>/*/get_parameters</service>
            <service>/*/get_type_description</service>
            <service>/*/list_parameters</service>
            <service>/*/set_parameters</service>
            <service>/*/set_parameters_atomically</service>
          </services>
        </profile>
      </profiles>
    </enclave>

    <enclave path="/operator">
      <!--
        For people, and for Nav2's lifecycle manager, since configuring the route server loads its roadmap. Only this
        enclave may call update_arcs, reload, adjust_edges, set_route_graph, set_parameters and change_state.
      -->
      <profiles>
        <profile ns="/" node="operator">
          <topics publish="ALLOW" subscribe="ALLOW">
            <topic>/*</topic>
          </topics>
          <services reply="ALLOW" request="ALLOW">
            <service>/*</service>
          </services>
          <actions call="ALLOW">
            <action>/*</action>
          </actions>
        </profile>
      </profiles>
    </enclave>
  </enclaves>
</policy>
