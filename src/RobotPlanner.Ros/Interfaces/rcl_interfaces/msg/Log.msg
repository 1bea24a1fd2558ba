builtin_interfaces/Time stamp
uint8 level
string name
string msg
string file
string function
uint32 line
