"""Prints the kernel's time, in microseconds, for each full-sized packet that arrives on the loopback interface."""

import socket
import struct

IPV4, SO_TIMESTAMP, FULL_SIZE = 0x0800, 29, 60_000

with socket.socket(socket.AF_PACKET, socket.SOCK_DGRAM, socket.htons(IPV4)) as tap:
    tap.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMP, 1)
    tap.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4 << 20)
    tap.bind(('lo', IPV4))
    print('listening', flush=True)
    while True:
        packet, [(_, _, stamp)], _, _ = tap.recvmsg(1 << 16, 64)
        if len(packet) >= FULL_SIZE:
            seconds, microseconds = struct.unpack('ll', stamp)
            print(seconds * 1_000_000 + microseconds, flush=True)
