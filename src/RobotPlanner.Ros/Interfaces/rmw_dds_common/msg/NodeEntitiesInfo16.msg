string node_namespace
string node_name
Gid16[] reader_gid_seq
Gid16[] writer_gid_seq
