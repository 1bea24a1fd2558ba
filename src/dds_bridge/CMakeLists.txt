cmake_minimum_required(VERSION 3.16)
project(robot_planner_dds LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

# Fast DDS is called fastrtps up to 2.x. One search for both names lets a sourced ROS installation win over the system.
find_package(FastDds QUIET NAMES fastdds fastrtps)
if(TARGET fastdds)
  set(fast_dds fastdds)
elseif(TARGET fastrtps)
  set(fast_dds fastrtps)
else()
  message(FATAL_ERROR "Fast DDS was not found. Source a ROS 2 installation, or install libfastrtps-dev "
                      "(libfastdds-dev from Debian 13 on).")
endif()
if(FastDds_VERSION VERSION_LESS 2.5)
  message(FATAL_ERROR "Fast DDS ${FastDds_VERSION} in ${FastDds_DIR} is too old: 2.5 or later is needed.")
endif()
message(STATUS "Fast DDS ${FastDds_VERSION} in ${FastDds_DIR}")

add_library(robot_planner_dds SHARED endpoint.cpp participant.cpp reply_router.cpp)
target_link_libraries(robot_planner_dds PRIVATE ${fast_dds})
if(fast_dds STREQUAL "fastrtps")
  # The system may hold the headers of 3.x as well.
  target_compile_definitions(robot_planner_dds PRIVATE RP_FAST_DDS_2)
endif()
target_compile_features(robot_planner_dds PRIVATE cxx_std_17)
target_compile_options(robot_planner_dds PRIVATE -Wall -Wextra)
set_target_properties(robot_planner_dds PROPERTIES CXX_VISIBILITY_PRESET hidden INSTALL_RPATH_USE_LINK_PATH ON)
