# A planned route, with bounds on its cost.
std_msgs/Header header
string robot  # as in the request
uint64 revision  # of the roadmap that it was planned on

string[] waypoints  # ids, in driving order
string[] arcs  # in driving order: each arc's id, or else from->to
string[] arc_ends  # the same arcs as from->to, which gives the direction on a two-way lane
bool starts_on_arc  # the first arc is joined part of the way along, ahead of the first waypoint
bool ends_on_arc  # the last arc is left part of the way along, after the last waypoint
float64 start_fraction  # where the first arc is joined, from 0 (its start) to 1
float64 end_fraction  # where the last arc is left, from 0 to 1 (its end)
nav_msgs/Path path  # empty where a waypoint has no position
uint32[] waypoint_poses  # for each waypoint, its index in path.poses; empty with the path
string[] waypoint_floors  # for each waypoint, its floor; empty when none of them has one
float64 length  # metres, over the arcs whose length is known

FuzzyEnergy energy  # the total: entry_energy, arc_energies and exit_energy
FuzzyEnergy[] arc_energies  # for the driven part of each arc
FuzzyEnergy entry_energy  # from the start pose to the roadmap
FuzzyEnergy exit_energy  # from the roadmap to the goal pose
float64 score  # the one number that ranks the total
float64 reserve  # the worst case from the goal on to a charger; 0 unless keep_reserve was asked for
float64[2] overrun_possibility  # [low, high] of running out; zeros for a safe route or no budget
float64[2] membership  # the heights of the lower and the upper trapezoids
string unit

string[] charging_stops  # ids of the waypoints to charge at, in driving order
uint32[] charging_stop_indices  # where each stop stands in waypoints
FuzzyEnergy[] leg_energies  # between charges: one more than there are stops

string[] via_order  # the via points, as visited
bool via_order_is_heuristic  # a better order may exist
