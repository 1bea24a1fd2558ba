// Counts the bytes that a reply writer keeps for sending again, so that they can be bounded.
//
// Fast DDS keeps a sample until every matched reader has acknowledged it, and a killed client stays matched until its
// lease ends. Fast DDS bounds that history only by count, and can drop only the whole of it. So the history is cleared
// when it is full, and the recent replies that their own clients have not acknowledged are written again.
#pragma once

#include <deque>
#include <utility>

#include "bridge.h"
#include "submessages.h"

// Not thread safe.
class ReplyHistory {
 public:
  struct Reply {
    int64_t sequence;
    size_t size;
    rp_identity related;
    rtps::GUID_t addressee;
    Bytes copy;  // Empty unless the history was half full when it was written.
  };

  explicit ReplyHistory(size_t depth) : depth_(depth) {}

  // Whether a reply of this size would have to be copied. Healthy clients never let it come to that.
  bool is_half_full(size_t size) const { return bytes_ + size > kMostBytes / 2; }

  bool is_full(size_t size) const { return bytes_ + size > kMostBytes; }

  void add(Reply reply) {
    if (replies_.size() == depth_) forget_before(replies_.front().sequence + 1);
    bytes_ += reply.size;
    replies_.push_back(std::move(reply));
  }

  void forget_before(int64_t sequence) {
    for (; !replies_.empty() && replies_.front().sequence < sequence; replies_.pop_front()) {
      bytes_ -= replies_.front().size;
    }
  }

  std::deque<Reply> take_all() {
    bytes_ = 0;
    return std::exchange(replies_, {});
  }

 private:
  static constexpr size_t kMostBytes = 64 << 20;

  const size_t depth_;
  size_t bytes_ = 0;
  std::deque<Reply> replies_;
};
