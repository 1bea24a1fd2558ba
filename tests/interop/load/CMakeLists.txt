cmake_minimum_required(VERSION 3.16)
project(load LANGUAGES C CXX)

find_package(rclcpp REQUIRED)
find_package(robot_planner REQUIRED)

add_executable(load load.cpp)
target_link_libraries(load PRIVATE rclcpp::rclcpp ${robot_planner_TARGETS})
target_compile_features(load PRIVATE cxx_std_17)
