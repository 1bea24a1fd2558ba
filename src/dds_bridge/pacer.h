// Spaces out the packets of a long sample.
//
// A stock Fast DDS client has the kernel's default receive buffer of 208 KiB, which three full packets fill. What
// overflows it is sent again only after a heartbeat and a request, some 15 ms later. A far shorter pause lets the
// receiver empty its buffer in time.
#pragma once

#include <chrono>
#include <cstddef>
#include <thread>

// One for each sending thread.
class Pacer {
  using Clock = std::chrono::steady_clock;

 public:
  // Call it before a packet leaves by `socket`. It may sleep.
  void pace(const void* socket, size_t size) {
    if (size < kLargePacket) return;
    if (Clock::now() - last_packet_ > kIdle) {
      socket_ = socket;
      burst_ = 0;
    }
    // Fast DDS offers each packet to all of its sockets in turn, and it counts only once.
    if (socket == socket_) {
      if (burst_ + size > kLongestBurst) {
        std::this_thread::sleep_for(kPause);
        burst_ = 0;
      }
      burst_ += size;
    }
    last_packet_ = Clock::now();
  }

 private:
  static constexpr size_t kLargePacket = 8 << 10;
  static constexpr size_t kLongestBurst = 160 << 10;
  static constexpr std::chrono::microseconds kPause{200};
  static constexpr std::chrono::microseconds kIdle{1000};

  const void* socket_ = nullptr;
  size_t burst_ = 0;
  Clock::time_point last_packet_;
};
