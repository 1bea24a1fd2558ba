// Times ComputeRoute on the route servers in the namespaces that it is given, after activating them. For each line
// "NAMESPACE START GOAL" that it reads, it prints "SUCCEEDED COST POSES MS_TO_ACCEPTANCE MS_TO_RESULT".
#include <chrono>
#include <iostream>
#include <lifecycle_msgs/srv/change_state.hpp>
#include <map>
#include <nav2_msgs/action/compute_route.hpp>
#include <rclcpp/rclcpp.hpp>
#include <rclcpp_action/rclcpp_action.hpp>
#include <thread>

using lifecycle_msgs::srv::ChangeState;
using nav2_msgs::action::ComputeRoute;
using Clock = std::chrono::steady_clock;

int main(int argc, char** argv) {
  const auto words = rclcpp::init_and_remove_ros_arguments(argc, argv);
  const auto patience = std::chrono::seconds(60);
  const auto node = std::make_shared<rclcpp::Node>("route_timer");
  rclcpp::executors::SingleThreadedExecutor executor;
  executor.add_node(node);
  const auto await = [&](auto future) {
    if (executor.spin_until_future_complete(future, patience) != rclcpp::FutureReturnCode::SUCCESS) {
      throw std::runtime_error("no answer");
    }
    return future.get();
  };

  std::map<std::string, rclcpp_action::Client<ComputeRoute>::SharedPtr> clients;
  for (auto space = words.begin() + 1; space != words.end(); ++space) {
    const auto manager = node->create_client<ChangeState>(*space + "/route_server/change_state");
    manager->wait_for_service(patience);
    for (const uint8_t configure_then_activate : {1, 3}) {
      const auto request = std::make_shared<ChangeState::Request>();
      request->transition.id = configure_then_activate;
      await(manager->async_send_request(request));
    }
    clients[*space] = rclcpp_action::create_client<ComputeRoute>(node, *space + "/compute_route");
    clients[*space]->wait_for_action_server(patience);
  }

  // A navigator, too, makes its clients well before its first goal.
  std::this_thread::sleep_for(std::chrono::seconds(2));
  std::string space;
  ComputeRoute::Goal goal;
  while (std::cin >> space >> goal.start_id >> goal.goal_id) {
    const auto began = Clock::now();
    const auto elapsed = [&] { return std::chrono::duration<double, std::milli>(Clock::now() - began).count(); };
    const auto handle = await(clients.at(space)->async_send_goal(goal));
    const double accepted = elapsed();
    const auto end = await(clients.at(space)->async_get_result(handle));
    const double answered = elapsed();
    std::cout.precision(9);
    std::cout << (end.code == rclcpp_action::ResultCode::SUCCEEDED) << ' ' << end.result->route.route_cost << ' '
              << end.result->path.poses.size() << ' ' << accepted << ' ' << answered << std::endl;
  }
  rclcpp::shutdown();
}
