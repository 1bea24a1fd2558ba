// Makes us give up a peer that has given us up.
//
// A peer that hears nothing from us for our whole lease forgets our endpoints. If we went on hearing it, Fast DDS takes
// them for delivered and does not describe them again, so that client would never be answered. It cannot be told to
// drop a peer either. Such a peer's packets are therefore ignored until its lease ends, and discovery starts afresh.
#pragma once

#include <chrono>
#include <condition_variable>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "reply_router.h"
#include "submessages.h"

// One for each participant. Thread safe.
class ForgetfulPeers {
  using Clock = std::chrono::steady_clock;

 public:
  explicit ForgetfulPeers(std::shared_ptr<ReplyRouter> router) : router_(std::move(router)) {}

  // Names our participant. Its ports may have been another's, to which peers still write.
  void identify(const rtps::GuidPrefix_t& self) {
    const std::lock_guard<std::mutex> lock(mutex_);
    self_ = self;
    identified_.notify_all();
  }

  // Fast DDS announces a participant before it listens, and drops what arrives in between. A peer that answers that
  // fast does not announce itself again for seconds. So arriving packets wait here until the participant is ready.
  void await_identity() {
    std::unique_lock<std::mutex> lock(mutex_);
    identified_.wait_until(lock, ready_by_, [&] { return self_ != rtps::c_GuidPrefix_Unknown; });
  }

  // Notes a packet that has arrived, and says whether Fast DDS is to see it.
  bool admit(const uint8_t* packet, size_t size) {
    if (size < kPacketHeaderSize) return true;
    const std::lock_guard<std::mutex> lock(mutex_);
    const auto now = Clock::now();
    const auto sender = Submessage::sender(packet);
    if (is_shunned(sender, now)) return false;

    Submessage::split(packet, size, parts_);
    bool for_us = false;
    for (const auto& part : parts_) {
      if (part.names_destination()) for_us = part.destination() == self_;
      if (!for_us || !part.is_acknowledgement()) continue;
      if (part.acknowledges_discovery()) {
        note(peer_of(sender, now)[part.reader()], part.sequence(), now);
      } else {
        router_->acknowledge(part.writer(), {sender, part.reader()}, part.sequence());
      }
    }
    return true;
  }

  // Call it when the router has been told that one of a peer's readers is no longer matched.
  void unmatch(const rtps::GuidPrefix_t& peer) {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (!router_->knows(peer)) peers_.erase(peer);
  }

 private:
  // A peer forgets us only after 20 s of silence, so a step back that comes sooner is a packet repeated or overtaken.
  static constexpr std::chrono::seconds kShortestSilence{15};

  // A Fast DDS peer mostly catches up by itself within this time.
  static constexpr std::chrono::seconds kGrace{5};

  // This ends the shunning of a peer whose lease is far longer than usual.
  static constexpr std::chrono::seconds kLongestShunning{60};

  // How far one of a peer's two discovery readers has acknowledged our endpoints.
  struct Progress {
    int64_t furthest = 0;
    Clock::time_point heard;
    std::optional<Clock::time_point> behind_since;
  };

  using Peer = std::map<rtps::EntityId_t, Progress, EntityOrder>;

  static void note(Progress& progress, int64_t sequence, Clock::time_point now) {
    if (sequence >= progress.furthest) {
      progress.furthest = sequence;
      progress.behind_since.reset();
    } else if (!progress.behind_since && now - progress.heard >= kShortestSilence) {
      progress.behind_since = now;
    }
    progress.heard = now;
  }

  bool is_shunned(const rtps::GuidPrefix_t& sender, Clock::time_point now) {
    const auto peer = peers_.find(sender);
    if (peer == peers_.end()) return false;
    for (const auto& entry : peer->second) {
      const auto since = entry.second.behind_since;
      if (!since || now - *since < kGrace) continue;
      if (now - *since < kLongestShunning && router_->knows(sender)) return true;
      peers_.erase(peer);
      break;
    }
    return false;
  }

  // A newcomer clears out the peers that never had a reader for us.
  Peer& peer_of(const rtps::GuidPrefix_t& sender, Clock::time_point now) {
    if (const auto known = peers_.find(sender); known != peers_.end()) return known->second;
    for (auto peer = peers_.begin(); peer != peers_.end();) {
      const bool quiet = now - peer->second.begin()->second.heard >= kLongestShunning;
      peer = quiet && !router_->knows(peer->first) ? peers_.erase(peer) : std::next(peer);
    }
    return peers_[sender];
  }

  const std::shared_ptr<ReplyRouter> router_;
  // If the participant cannot be created, its receiving threads must still end.
  const Clock::time_point ready_by_ = Clock::now() + std::chrono::seconds(10);
  std::mutex mutex_;
  std::condition_variable identified_;
  rtps::GuidPrefix_t self_;
  std::map<rtps::GuidPrefix_t, Peer> peers_;
  std::vector<Submessage> parts_;
};
