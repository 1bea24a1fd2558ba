"""A server of ~/plan on stock rclpy. Each route is the start and the goal."""

import rclpy
from robot_planner.srv import Plan


def answer(request, response):
    response.route.waypoints = [request.start_id, request.goal_id]
    response.route.score = request.path_resolution
    return response


rclpy.init()
node = rclpy.create_node('robot_planner')
node.create_service(Plan, '~/plan', answer)
rclpy.spin(node)
