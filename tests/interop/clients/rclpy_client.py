"""A client of ~/plan on stock rclpy. It speaks the line protocol that harness.py describes."""

import os
import sys

import rclpy
from robot_planner.srv import Plan

rclpy.init()
node = rclpy.create_node(f'client_{os.getpid()}', start_parameter_services=False, enable_rosout=False)
client = node.create_client(Plan, '/robot_planner/plan')
for line in sys.stdin:
    seconds, _, start, goal, resolution = line.split()
    reply = None
    if client.wait_for_service(float(seconds)):
        call = client.call_async(Plan.Request(start_id=start, goal_id=goal, path_resolution=float(resolution)))
        rclpy.spin_until_future_complete(node, call, timeout_sec=float(seconds))
        reply = call.result()
    if reply is None:
        print('timeout', flush=True)
    else:
        route = reply.route
        print(reply.status, route.revision, route.score, len(route.path.poses), *route.waypoints, flush=True)
node.destroy_node()
rclpy.shutdown()
