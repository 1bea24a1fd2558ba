"""The planner's first moments, seen by a peer that is nothing but a socket on loopback."""

import contextlib
import select
import socket
import struct
import tempfile
import time
import unittest
from pathlib import Path

from grid import Grid
from harness import DOMAIN, PATIENCE, Planner

PREFIX = b'\x01\x0fearly peer'
FIRST_DISCOVERY_PORT = 7410 + 250 * int(DOMAIN)


def announcement(port):
    """An RTPS packet that announces a participant, whose discovery endpoints listen on that port of loopback."""
    locator = struct.pack('<ii12x4B', 1, port, 127, 0, 0, 1)
    parameters = {
        0x15: b'\x02\x03\0\0',  # The protocol version.
        0x16: PREFIX[:2] + b'\0\0',  # The vendor.
        0x50: PREFIX + b'\0\0\x01\xc1',  # The participant's GUID.
        0x32: locator,  # Where discovery traffic goes.
        0x31: locator,  # Where other traffic goes.
        0x58: struct.pack('<I', 0x3f),  # It has all six discovery endpoints.
        0x02: struct.pack('<iI', 100, 0),  # Its lease, in seconds.
        0x01: b''}
    payload = b'\0\x03\0\0' + b''.join(struct.pack('<HH', key, len(value)) + value for key, value in parameters.items())
    data = struct.pack('<HH4s4siI', 0, 16, b'\0\x01\0\xc7', b'\0\x01\0\xc2', 0, 1) + payload
    return b'RTPS\x02\x03' + PREFIX[:2] + PREFIX + struct.pack('<BBH', 0x15, 0x05, len(data)) + data


def is_refused(sender, packet):
    """Sends a packet, and says whether the kernel found the port closed. A busy kernel takes a moment to tell."""
    time.sleep(0.0002)
    sender.send(packet)
    select.select([sender], [], [], 1)
    return sender.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR) != 0


class DiscoveryTests(unittest.TestCase):
    def test_a_peer_that_announces_itself_once_while_the_planner_starts_is_discovered(self):
        with contextlib.ExitStack() as stack:
            peer, sender = (stack.enter_context(socket.socket(type=socket.SOCK_DGRAM)) for _ in range(2))
            peer.bind(('127.0.0.1', 0))
            peer.settimeout(PATIENCE)
            sender.connect(('127.0.0.1', FIRST_DISCOVERY_PORT))
            packet = announcement(peer.getsockname()[1])
            folder = stack.enter_context(tempfile.TemporaryDirectory())
            stack.enter_context(Planner(Grid(1).save(Path(folder, 'grid.yaml'))))

            # The kernel refuses each packet until the planner has opened the port, so exactly one gets through.
            deadline = time.monotonic() + PATIENCE
            while is_refused(sender, packet):
                self.assertLess(time.monotonic(), deadline, 'the planner opened no port')
            self.assertEqual(b'RTPS', peer.recv(1 << 16)[:4])
