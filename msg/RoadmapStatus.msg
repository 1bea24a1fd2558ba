# The roadmap that the planner answers from.
std_msgs/Header header
uint64 revision  # 1 at start-up; rises with each reload and update
builtin_interfaces/Time started  # wall time at start-up: revisions compare only while this stays the same
string source  # the roadmap file
string unit  # of all energies
uint32 waypoint_count
uint32 arc_count  # a two-way lane counts twice
string[] closed_arcs  # each closed arc, named as in Route.arcs
string[] closed_arc_ends  # the same arcs as from->to, which tells apart the directions of a two-way lane
string[] reopened_arcs  # as from->to: closed in the file, but opened by an update
string[] repriced_arcs  # as from->to: those whose energy an update has replaced
string[] unmatched_updates  # names that earlier updates used and the file now lacks; they hold again if it returns
string error  # why the file as it now stands is not served; empty when it is
FuzzyEnergy[] repriced_energies  # what each of repriced_arcs now costs
uint64 loaded_revision  # the revision that last read the file: a route from before it may use arcs that are gone
