<?xml version="1.0"?>
<package format="3">
  <name>robot_planner</name>
  <version>0.2.0</version>
  <description>
    A route planner for waypoint roadmaps whose energies are not known exactly. It answers with bounds on the cost,
    and with the charging stops that keep a robot from being stranded. Building the nodes needs the .NET 10 SDK.
  </description>
  <maintainer email="maintainers@robot-planner.invalid">Robot Planner contributors</maintainer>
  <license>Apache-2.0</license>

  <buildtool_depend>ament_cmake</buildtool_depend>
  <buildtool_depend>rosidl_default_generators</buildtool_depend>

  <depend>action_msgs</depend>
  <depend>geometry_msgs</depend>
  <depend>nav_msgs</depend>
  <depend>rcl</depend>
  <depend>rmw</depend>
  <depend>rmw_implementation</depend>
  <depend>rosidl_typesupport_introspection_c</depend>
  <depend>std_msgs</depend>
  <!-- Brings Fast DDS, whose own package name differs between distributions. -->
  <depend>rmw_fastrtps_cpp</depend>

  <exec_depend>ament_index_python</exec_depend>
  <exec_depend>launch</exec_depend>
  <exec_depend>launch_ros</exec_depend>
  <exec_depend>rosidl_default_runtime</exec_depend>
  <!-- The back end on rcl loads these types by name. Those of Nav2 come with Nav2. -->
  <exec_depend>diagnostic_msgs</exec_depend>
  <exec_depend>lifecycle_msgs</exec_depend>
  <exec_depend>rcl_interfaces</exec_depend>
  <exec_depend>rosgraph_msgs</exec_depend>
  <exec_depend>sensor_msgs</exec_depend>
  <exec_depend>std_srvs</exec_depend>
  <exec_depend>tf2_msgs</exec_depend>
  <exec_depend>visualization_msgs</exec_depend>

  <test_depend>rclpy</test_depend>
  <test_depend>ros2launch</test_depend>
  <test_depend>ros2run</test_depend>

  <member_of_group>rosidl_interface_packages</member_of_group>

  <export>
    <build_type>ament_cmake</build_type>
  </export>
</package>
