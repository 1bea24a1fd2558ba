uint8[24] data
