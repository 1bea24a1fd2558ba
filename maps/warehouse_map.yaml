# The walls and racks of warehouse.yaml, as a Nav2 occupancy map. Synthetic.
image: warehouse_map.png
mode: trinary
resolution: 0.1
origin: [0.0, 0.0, 0.0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
