uint8 type_id
uint64 capacity
uint64 string_capacity
string<=255 nested_type_name
