Gid16 gid
NodeEntitiesInfo16[] node_entities_info_seq
