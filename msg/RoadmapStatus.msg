# The roadmap that the planner answers from.
std_msgs/Header header
uint64 revision  # rises with each reload and update
string source  # the roadmap file
uint32 waypoint_count
uint32 arc_count  # a two-way lane counts twice
string[] closed_arcs  # each closed arc, named as in Route.arcs
string[] closed_arc_ends  # the same arcs as from->to, which tells apart the directions of a two-way lane
string[] repriced_arcs  # the arcs whose energy an update has replaced
string error  # why the file as it now stands is not served; empty when it is
