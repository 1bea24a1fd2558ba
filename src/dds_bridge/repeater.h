// Repeats the packets by which discovery asks a peer for its endpoints.
//
// After a partition in which we gave a peer up but it kept us, the peer believes that we know all its endpoints and
// sends no heartbeats. Fast DDS asks only when prompted, so one lost packet would leave that client unheard for good. A
// Cyclone client's lease is half of ours, which makes this the outcome of every partition of 10 to 20 s.
#pragma once

#include <algorithm>
#include <chrono>
#include <list>
#include <mutex>

#include "reply_router.h"
#include "submessages.h"

// Thread safe. It needs no timer, since the participant's announcements pass through it twice a second.
class Repeater {
 public:
  // Notes a packet that is about to leave by `socket`, and sends that socket's repeats that are due.
  void pass(const void* socket, const uint8_t* packet, size_t size, const ReplyRouter::Addresses& to,
            const ReplyRouter::Send& send) {
    const std::lock_guard<std::mutex> lock(mutex_);
    const auto now = std::chrono::steady_clock::now();
    for (auto& repeat : repeats_) {
      if (repeat.socket != socket || now < repeat.due) continue;
      send(repeat.packet.data(), repeat.packet.size(), repeat.to);
      repeat.due = now + kInterval;
    }
    repeats_.remove_if([&](const Repeat& repeat) { return now > repeat.end; });

    Submessage::split(packet, size, parts_);
    if (std::any_of(parts_.begin(), parts_.end(), [](const Submessage& part) { return part.starts_discovery(); })) {
      repeats_.push_back({socket, Bytes(packet, packet + size), to, now + kInterval, now + kDuration});
    }
  }

 private:
  // Cyclone takes a packet that it has seen before only after half a second.
  static constexpr std::chrono::milliseconds kInterval{900};
  static constexpr std::chrono::seconds kDuration{5};

  struct Repeat {
    const void* socket;
    Bytes packet;
    ReplyRouter::Addresses to;
    std::chrono::steady_clock::time_point due;
    std::chrono::steady_clock::time_point end;
  };

  std::mutex mutex_;
  std::list<Repeat> repeats_;
  std::vector<Submessage> parts_;
};
