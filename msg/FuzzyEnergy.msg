# An energy that is not known exactly, in the roadmap's unit: two trapezoids, each as
# [least, likely from, likely to, most]. upper[3] is the worst case.
float64[4] lower
float64[4] upper
