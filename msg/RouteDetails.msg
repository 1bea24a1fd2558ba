# What PlanRoute tells of a route beyond Route.
string profile  # the profile that its energies and times are for; empty for none
float64 risk  # the chance that its bounds are for; 0 for the worst case
float64 bound  # the energy that the whole route needs, driven without a stop
float64[] leg_bounds  # the same for each leg: what was compared with the budget and the capacity
string reserve_charger  # the charger that the reserve leads to; empty without a reserve

bool has_time  # false where an arc of the route has no time
FuzzyEnergy time  # in seconds, without the time spent charging

bool leaves_closed_lane  # the robot stands on a closed or avoided lane, and is first led out along it
bool may_not_be_best  # the route is safe, but the search for a better one was cut short

# For each pose of the path, how to move on from it.
bool[] reverse  # backwards: the pose then faces away from the direction of travel
float64[] speed_limits  # m/s; 0 for no limit
