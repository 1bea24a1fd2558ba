// The rclcpp halves of the load benchmark.
//
//   load serve SERVICE RESOLUTION...  serves /canned/plan with the replies that SERVICE gave at those resolutions.
//   load call                         reads lines of SERVICE RESOLUTION COUNT, and prints each call's microseconds.
#include <unistd.h>

#include <chrono>
#include <iostream>
#include <map>
#include <rclcpp/rclcpp.hpp>
#include <robot_planner/srv/plan.hpp>

using Plan = robot_planner::srv::Plan;
using namespace std::chrono_literals;

// Returns null if there is no reply in time.
Plan::Response::SharedPtr call(rclcpp::Executor& executor, rclcpp::Client<Plan>& client, double resolution) {
  auto request = std::make_shared<Plan::Request>();
  request->start_id = "dock";
  request->goal_id = "b_south";
  request->path_resolution = resolution;
  auto future = client.async_send_request(request);
  return executor.spin_until_future_complete(future, 5s) == rclcpp::FutureReturnCode::SUCCESS ? future.get() : nullptr;
}

int main(int argc, char** argv) {
  rclcpp::init(argc, argv);
  const auto node = rclcpp::Node::make_shared("load_" + std::to_string(getpid()));
  rclcpp::executors::SingleThreadedExecutor executor;
  executor.add_node(node);
  std::map<std::string, rclcpp::Client<Plan>::SharedPtr> clients;
  const auto connect = [&](const std::string& service) -> rclcpp::Client<Plan>& {
    auto& client = clients[service];
    if (!client) client = node->create_client<Plan>(service);
    if (!client->wait_for_service(60s)) throw std::runtime_error("there is no " + service);
    return *client;
  };

  if (argc > 2 && std::string(argv[1]) == "serve") {
    std::map<double, Plan::Response> replies;
    for (int i = 3; i < argc; i++) {
      const auto reply = call(executor, connect(argv[2]), std::stod(argv[i]));
      if (!reply || reply->status != Plan::Response::OK) throw std::runtime_error("the planner gave no route");
      replies[std::stod(argv[i])] = *reply;
      std::cout << reply->route.path.poses.size() << ' ';
    }
    std::cout << std::endl;
    clients.clear();
    const auto service = node->create_service<Plan>(
        "/canned/plan", [&](Plan::Request::SharedPtr request, Plan::Response::SharedPtr response) {
          *response = replies.at(request->path_resolution);
        });
    executor.spin();
  }

  std::string service;
  double resolution;
  for (int count; std::cin >> service >> resolution >> count; std::cout << std::endl) {
    for (auto& client = connect(service); count > 0; count--) {
      const auto began = std::chrono::steady_clock::now();
      const bool answered = call(executor, client, resolution) != nullptr;
      const std::chrono::duration<double, std::micro> taken = std::chrono::steady_clock::now() - began;
      std::cout << (answered ? std::to_string(taken.count()) : "inf") << ' ';
    }
  }
  rclcpp::shutdown();
}
