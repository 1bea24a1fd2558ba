# A new energy for the arcs that answer to a name. Negative energy is recovered.
string arc  # an arc's id, a group, or from->to
float64[] lower  # 4 numbers, 3 (a triangle) or 1; empty to repeat upper
float64[] upper  # 4 numbers, 3 (a triangle) or 1; empty to repeat lower
