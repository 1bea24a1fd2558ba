# Builds and installs the command, the bridge, and the executables that `ros2 run` finds.
find_program(DOTNET dotnet HINTS ENV DOTNET_ROOT PATHS "$ENV{HOME}/.dotnet")
if(NOT DOTNET)
  message(FATAL_ERROR "The nodes need the .NET 10 SDK, and dotnet is not on PATH. For the messages and services alone, "
                      "pass --cmake-args -DROBOT_PLANNER_INTERFACES_ONLY=ON.")
endif()

add_subdirectory(src/dds_bridge)

set(app "${CMAKE_CURRENT_BINARY_DIR}/app")
file(GLOB_RECURSE app_sources CONFIGURE_DEPENDS src/* msg/* srv/* maps/*)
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

# Nothing under app/ is executable, or `ros2 pkg executables` would list it.
set(executables lib/${PROJECT_NAME})
install(DIRECTORY "${app}" DESTINATION ${executables} FILE_PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
install(TARGETS robot_planner_dds LIBRARY DESTINATION ${executables}/app)
install(DIRECTORY config launch maps schema DESTINATION share/${PROJECT_NAME} PATTERN __pycache__ EXCLUDE)

function(install_launcher name command)
  configure_file(cmake/launcher.sh.in "launchers/${name}" @ONLY)
  install(PROGRAMS "${CMAKE_CURRENT_BINARY_DIR}/launchers/${name}" DESTINATION ${executables})
endfunction()

install_launcher(robot-planner "")
install_launcher(planner_node node)
install_launcher(follower_node follower)
install_launcher(robot_node robot)
