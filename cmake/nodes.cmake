# Builds and installs the command, the bridge, and the executables that `ros2 run` finds.
find_program(DOTNET dotnet HINTS ENV DOTNET_ROOT PATHS "$ENV{HOME}/.dotnet")
if(NOT DOTNET)
  message(FATAL_ERROR "The nodes need the .NET 10 SDK, and dotnet is not on PATH. For the messages and services alone, "
                      "pass --cmake-args -DROBOT_PLANNER_INTERFACES_ONLY=ON.")
endif()

add_subdirectory(src/dds_bridge)
add_subdirectory(src/rcl_bridge)

set(app "${CMAKE_CURRENT_BINARY_DIR}/${PROJECT_NAME}_app")

# The command finds its bridges beside its own file, which under --symlink-install is the one in the build folder.
set_target_properties(robot_planner_dds robot_planner_rcl PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${app}")

file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS src/* msg/* srv/* action/* config/*.xml maps/*)
add_custom_command(
  OUTPUT "${app}.stamp"
  COMMAND "${DOTNET}" publish src/RobotPlanner.Cli --output "${app}" --artifacts-path "${CMAKE_CURRENT_BINARY_DIR}/dotnet"
          --use-current-runtime --no-self-contained --disable-build-servers --nologo
          -p:RunAnalyzers=false -p:UseAppHost=false
  COMMAND "${CMAKE_COMMAND}" -E touch "${app}.stamp"
  DEPENDS ${app_sources} Directory.Build.props Directory.Build.targets Directory.Packages.props
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  VERBATIM)
add_custom_target(robot_planner_app ALL DEPENDS "${app}.stamp")

# The libraries stay out of lib/robot_planner, where `ros2 pkg executables` would list those with an execute bit.
install(DIRECTORY "${app}" DESTINATION lib)
install(DIRECTORY config launch maps schema DESTINATION share/${PROJECT_NAME} PATTERN __pycache__ EXCLUDE)

# Under --symlink-install a launcher is a link to the build folder, so the file there needs the execute bit itself.
function(install_launcher name command)
  configure_file(cmake/launcher.sh.in "configured/${name}" @ONLY)
  file(COPY "${CMAKE_CURRENT_BINARY_DIR}/configured/${name}" DESTINATION launchers
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
  install(PROGRAMS "${CMAKE_CURRENT_BINARY_DIR}/launchers/${name}" DESTINATION lib/${PROJECT_NAME})
endfunction()

install_launcher(robot-planner "")
install_launcher(planner_node node)
install_launcher(route_server route-server)
install_launcher(recorder_node record)
install_launcher(follower_node follower)
install_launcher(robot_node robot)

# `colcon test` tries the installed package. A test whose simulator is not installed is skipped.
if(BUILD_TESTING)
  foreach(test package sim gazebo nav2 route_server)
    add_test(NAME ${test} COMMAND python3 -B -m unittest --verbose test_${test}
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/tests/installed")
    set_tests_properties(${test} PROPERTIES TIMEOUT 900 RUN_SERIAL ON)
  endforeach()
endif()
