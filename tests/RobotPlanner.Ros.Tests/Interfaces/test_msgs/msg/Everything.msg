# Each form that a definition can take.
uint8 SMALL=3
int64 NEGATIVE = -9000000000  # A comment.
string GREETING="a # b"
float32 HALF=0.5

bool flag true
int8 tiny -4
float64 real 1e3
uint16[3] triple [1, 2, 3]
string<=10 text 'it\'s "so"'
string[] words ["a,b", 'c']
string[2] pair
int64[] none
float32[<=2] few
geometry_msgs/Quaternion[2] turns
float64 unset nan
