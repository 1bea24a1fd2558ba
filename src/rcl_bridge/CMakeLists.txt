cmake_minimum_required(VERSION 3.16)
project(robot_planner_rcl LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_package(rcl REQUIRED)
find_package(rosidl_typesupport_introspection_c REQUIRED)
# With one middleware installed, this target is that middleware itself.
find_package(rmw_implementation REQUIRED)

add_library(robot_planner_rcl SHARED context.c entity.c types.c)
target_link_libraries(
  robot_planner_rcl PRIVATE rcl::rcl rmw_implementation::rmw_implementation
                            rosidl_typesupport_introspection_c::rosidl_typesupport_introspection_c ${CMAKE_DL_LIBS})
target_compile_features(robot_planner_rcl PRIVATE c_std_11)
target_compile_options(robot_planner_rcl PRIVATE -Wall -Wextra)
set_target_properties(robot_planner_rcl PROPERTIES C_VISIBILITY_PRESET hidden)
