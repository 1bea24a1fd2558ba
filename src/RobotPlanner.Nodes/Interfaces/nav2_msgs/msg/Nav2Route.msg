# @name nav2_msgs/msg/Route
std_msgs/Header header
float32 route_cost
RouteNode[] nodes
RouteEdge[] edges
