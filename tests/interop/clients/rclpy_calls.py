"""Calls each service of a JSON list of [name, type, request] on stock rclpy, and prints what came of each as JSON."""

import json
import sys

import rclpy
from rosidl_runtime_py import message_to_ordereddict, set_message_fields
from rosidl_runtime_py.utilities import get_service


def call(name, kind, fields, seconds):
    service = get_service(kind)
    try:
        client = node.create_client(service, name)
    except Exception:  # rclpy's own class for it is private.
        return 'denied'
    request = service.Request()
    set_message_fields(request, fields)
    if not client.wait_for_service(seconds):
        return 'unanswered'
    future = client.call_async(request)
    rclpy.spin_until_future_complete(node, future, timeout_sec=seconds)
    return message_to_ordereddict(future.result()) if future.done() else 'unanswered'


rclpy.init()
node = rclpy.create_node('caller')
print(json.dumps([call(*entry, float(sys.argv[2])) for entry in json.loads(sys.argv[1])]))
node.destroy_node()
rclpy.shutdown()
