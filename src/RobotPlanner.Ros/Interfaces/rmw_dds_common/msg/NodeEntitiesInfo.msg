string node_namespace
string node_name
Gid[] reader_gid_seq
Gid[] writer_gid_seq
