"""Times a short route from an rclpy client on Fast DDS, against an rclpy server that returns the same reply canned."""

import os
import statistics
import subprocess
import sys
import time

from harness import ROOT, Process, environment, has_stock_ros

MIDDLEWARE = 'rmw_fastrtps_cpp'
ROUNDS, CALLS = 10, 1000


def main(role, resolution):
    confined = environment(MIDDLEWARE)
    os.environ.clear()
    os.environ.update(confined)
    import rclpy
    from rclpy.executors import SingleThreadedExecutor
    from rclpy.serialization import serialize_message
    from robot_planner.srv import Plan

    rclpy.init()
    node = rclpy.create_node(role, start_parameter_services=False)
    executor = SingleThreadedExecutor()
    executor.add_node(node)
    request = Plan.Request(start_id='dock', goal_id='b_south', path_resolution=float(resolution))

    def call(client):
        began = time.perf_counter()
        future = client.call_async(request)
        executor.spin_until_future_complete(future, timeout_sec=10)
        seconds = time.perf_counter() - began
        assert len(future.result().route.waypoints) == 4
        return future.result(), seconds

    def connect(service):
        client = node.create_client(Plan, service)
        assert client.wait_for_service(60), f'no {service}'
        return client

    if role == 'canned':
        client = connect('/robot_planner/plan')
        reply, _ = call(client)
        node.destroy_client(client)
        node.create_service(Plan, '/canned/plan', lambda *_: reply)
        executor.spin()

    roadmap = f"roadmap:={ROOT / 'maps/warehouse.yaml'}"
    with Process(['ros2', 'run', 'robot_planner', 'planner_node', '--ros-args', '-p', roadmap], MIDDLEWARE), \
            Process([sys.executable, __file__, 'canned', resolution], MIDDLEWARE):
        clients = [connect('/robot_planner/plan'), connect('/canned/plan')]
        times = [[], []]
        for turn in range(-2, ROUNDS):  # The first two warm both up.
            for client, kept in zip(clients, times):
                taken = [call(client)[1] for _ in range(CALLS)]
                kept += taken if turn >= 0 else []
        reply, _ = call(clients[0])
    ours, canned = (statistics.median(kept) * 1e6 for kept in times)
    print(f'{len(reply.route.path.poses)} poses, {len(serialize_message(reply))} bytes: '
          f'planner {ours:.0f} us, canned {canned:.0f} us, ratio {ours / canned:.2f}')
    node.destroy_node()
    rclpy.shutdown()


if __name__ == '__main__':
    if not has_stock_ros():
        sys.exit('Source a ROS workspace in which this package is built.')
    if sys.argv[1:]:
        main(*sys.argv[1:])
    else:
        for spacing in '0', '0.1':
            subprocess.run([sys.executable, __file__, 'timer', spacing], check=True)
