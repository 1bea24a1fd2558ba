cmake_minimum_required(VERSION 3.16)
project(robot_planner)

option(ROBOT_PLANNER_INTERFACES_ONLY "Build only the interfaces, for client machines with no .NET" OFF)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)
find_package(action_msgs REQUIRED)
find_package(geometry_msgs REQUIRED)
find_package(nav_msgs REQUIRED)
find_package(std_msgs REQUIRED)

file(GLOB interfaces CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" msg/*.msg srv/*.srv action/*.action)
rosidl_generate_interfaces(${PROJECT_NAME} ${interfaces} DEPENDENCIES action_msgs geometry_msgs nav_msgs std_msgs)
ament_export_dependencies(rosidl_default_runtime)

if(NOT ROBOT_PLANNER_INTERFACES_ONLY)
  include(cmake/nodes.cmake)
endif()

ament_package()
