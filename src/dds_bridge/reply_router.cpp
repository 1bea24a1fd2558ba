#include "reply_router.h"

#include <algorithm>
#include <limits>

namespace {

constexpr uint8_t kUserReaderWithoutKey = 0x04;

// Gaps share a packet with the data only while it stays small, so that no packet outgrows the transport's limit.
constexpr size_t kSmallPacket = 1400;

bool names(const rtps::GUID_t& addressee, const rtps::GUID_t& reader) {
  return addressee.guidPrefix == reader.guidPrefix &&
         (addressee.entityId == reader.entityId || addressee.entityId == rtps::c_EntityId_Unknown);
}

// Cyclone starts the GUIDs of a process with its vendor id and two random bytes. If two processes draw the same bytes,
// each is merely sent the other's replies too.
bool share_cyclone_process(const rtps::GUID_t& left, const rtps::GUID_t& right) {
  const auto* prefix = left.guidPrefix.value;
  return prefix[0] == 0x01 && prefix[1] == 0x10 && std::equal(prefix, prefix + 4, right.guidPrefix.value);
}

}  // namespace

bool ReplyRouter::Writer::has(const rtps::GUID_t& addressee) const {
  const auto first = readers.lower_bound(addressee);
  return first != readers.end() && names(addressee, first->first);
}

bool ReplyRouter::Writer::is_foreign(int64_t sequence, const rtps::GUID_t& reader) const {
  const size_t slot = static_cast<size_t>(sequence) % depth;
  if (slot >= replies.size() || replies[slot].sequence != sequence) return false;
  return !names(replies[slot].addressee, reader) && !share_cyclone_process(replies[slot].addressee, reader);
}

int64_t ReplyRouter::Writer::run_start(int64_t lowest, int64_t end, const rtps::GUID_t& reader) const {
  while (end > lowest && is_foreign(end - 1, reader)) --end;
  return end;
}

void ReplyRouter::add_writer(const rtps::EntityId_t& writer, int32_t depth) {
  const std::lock_guard<std::mutex> lock(mutex_);
  writers_[writer].depth = static_cast<size_t>(depth);
}

void ReplyRouter::remove_writer(const rtps::EntityId_t& writer) {
  const std::lock_guard<std::mutex> lock(mutex_);
  for (const auto& reader : writers_[writer].readers) addresses_.erase(reader.first);
  writers_.erase(writer);
}

void ReplyRouter::locate(const rtps::LocatorSelectorEntry& reader) {
  if (reader.remote_guid.entityId.value[3] != kUserReaderWithoutKey || reader.unicast.empty()) return;
  const std::lock_guard<std::mutex> lock(mutex_);
  addresses_[reader.remote_guid].assign(reader.unicast.begin(), reader.unicast.end());
}

void ReplyRouter::match(const rtps::EntityId_t& writer, const rtps::GUID_t& reader, bool matched) {
  const std::lock_guard<std::mutex> lock(mutex_);
  if (matched) {
    writers_[writer].readers.emplace(reader, Reader{0, writers_[writer].last_addressed + 1, false});
  } else {
    writers_[writer].readers.erase(reader);
    addresses_.erase(reader);
  }
}

bool ReplyRouter::knows(const rtps::GuidPrefix_t& participant) {
  const std::lock_guard<std::mutex> lock(mutex_);
  const rtps::GUID_t any_reader(participant, rtps::c_EntityId_Unknown);
  return std::any_of(writers_.begin(), writers_.end(),
                     [&](const auto& writer) { return writer.second.has(any_reader); });
}

void ReplyRouter::address(const rtps::EntityId_t& id, int64_t sequence, const rtps::GUID_t& addressee) {
  const std::lock_guard<std::mutex> lock(mutex_);
  auto& writer = writers_[id];
  if (writer.depth == 0) return;
  writer.last_addressed = sequence;
  const size_t slot = static_cast<size_t>(sequence) % writer.depth;
  if (slot >= writer.replies.size()) writer.replies.resize(slot + 1);

  // A reply to an unknown reader goes to all, since one of them may be a bridge that stands for it.
  writer.replies[slot] = {writer.has(addressee) ? sequence : 0, addressee};
}

void ReplyRouter::acknowledge(const rtps::EntityId_t& id, const rtps::GUID_t& reader, int64_t sequence) {
  const std::lock_guard<std::mutex> lock(mutex_);
  const auto writer = writers_.find(id);
  if (writer == writers_.end() || writer->second.depth == 0) return;

  // Fast DDS locates and greets a new reader before it reports the match, so the answer can come first.
  auto& readers = writer->second.readers;
  if (readers.count(reader) == 0 && addresses_.count(reader) == 0) return;
  auto& state = readers.emplace(reader, Reader{0, writer->second.last_addressed + 1, false}).first->second;
  state.lacked = std::max(state.lacked, sequence);
  state.has_acknowledged = true;
}

bool ReplyRouter::is_known_to(const rtps::EntityId_t& id, const rtps::GUID_t& addressee) {
  const std::lock_guard<std::mutex> lock(mutex_);
  const auto& writer = writers_[id];
  return writer.has(addressee) && std::all_of(writer.readers.begin(), writer.readers.end(), [&](const auto& reader) {
           return !names(addressee, reader.first) || reader.second.has_acknowledged;
         });
}

int64_t ReplyRouter::first_unacknowledged(const rtps::EntityId_t& id, const rtps::GUID_t* addressee) {
  const std::lock_guard<std::mutex> lock(mutex_);
  int64_t first = std::numeric_limits<int64_t>::max();
  for (const auto& [reader, state] : writers_[id].readers) {
    if (addressee == nullptr || names(*addressee, reader)) first = std::min(first, state.lacked);
  }
  return first;
}

bool ReplyRouter::route(const uint8_t* packet, size_t size, const Addresses& to, const Send& send) {
  std::unique_lock<std::mutex> lock(mutex_);
  Submessage::split(packet, size, parts_);
  const auto first = std::find_if(parts_.begin(), parts_.end(), [](auto& part) { return part.is_from_writer(); });
  const auto writer = first == parts_.end() ? writers_.end() : writers_.find(first->writer());
  const auto is_like_first = [&](const Submessage& part) {
    return !part.is(Submessage::kDestination) &&
           (!part.is_from_writer() || (part.writer() == first->writer() && part.reader() == first->reader()));
  };
  const auto is_located = [&](const auto& reader) { return addresses_.count(reader.first) > 0; };
  if (writer == writers_.end() || writer->second.depth == 0 || !std::all_of(first, parts_.end(), is_like_first) ||
      !std::all_of(writer->second.readers.begin(), writer->second.readers.end(), is_located)) {
    lock.unlock();
    return send(packet, size, to);
  }

  bool sent = true;
  unexplained_ = to;
  for (const auto& entry : writer->second.readers) {
    const rtps::GUID_t& reader = entry.first;
    if (!is_meant_for(reader)) continue;
    selected_.clear();
    for (const auto& address : addresses_[reader]) {
      if (std::find(to.begin(), to.end(), address) == to.end()) continue;
      selected_.push_back(address);
      unexplained_.erase(std::remove(unexplained_.begin(), unexplained_.end(), address), unexplained_.end());
    }
    if (!selected_.empty()) sent &= send_to(packet, writer->first, writer->second, reader, send);
  }
  return (unexplained_.empty() || send(packet, size, unexplained_)) && sent;
}

bool ReplyRouter::is_meant_for(const rtps::GUID_t& reader) const {
  return std::all_of(parts_.begin(), parts_.end(), [&](const Submessage& part) {
    if (part.is(Submessage::kDestination)) {
      return part.destination() == reader.guidPrefix || part.destination() == rtps::c_GuidPrefix_Unknown;
    }
    return !part.is_from_writer() || part.reader() == reader.entityId || part.reader() == rtps::c_EntityId_Unknown;
  });
}

// Fast DDS offers one packet to each of its sockets in turn, so a repeat must give the same result.
bool ReplyRouter::send_to(const uint8_t* packet, const rtps::EntityId_t& id, Writer& writer, const rtps::GUID_t& reader,
                          const Send& send) {
  int64_t& told = writer.readers[reader].told;
  gaps_.assign(packet, packet + kPacketHeaderSize);
  kept_ = gaps_;
  Submessage::append_destination(gaps_, reader.guidPrefix);
  const size_t without_gaps = gaps_.size();
  const auto add_gap = [&](int64_t start, int64_t end) {
    if (start < end) Submessage::append_gap(gaps_, reader.entityId, id, start, end);
  };

  bool wanted = false;
  bool skipped = false;
  for (const auto& part : parts_) {
    if (!part.is_from_writer()) {
      part.append_to(kept_);
      continue;
    }
    if (part.is_sample() && writer.is_foreign(part.sequence(), reader)) {
      // The reader can have asked only for what it was told of. It learns of the rest with its next packet.
      if (part.sequence() <= told) add_gap(part.sequence(), part.sequence() + 1);
      skipped = true;
      continue;
    }
    if (part.is_sample()) {
      add_gap(writer.run_start(told + 1, part.sequence(), reader), part.sequence());
    } else if (part.is(Submessage::kHeartbeat)) {
      // A heartbeat that rides along with another's reply can wait for the periodic one.
      if (skipped && !wanted && gaps_.size() == without_gaps) continue;
      add_gap(writer.run_start(part.sequence(), part.last_sequence() + 1, reader), part.last_sequence() + 1);
      told = std::max(told, part.last_sequence());
    }
    part.append_to(kept_, reader.entityId);
    wanted = true;
  }

  bool sent = true;
  if (gaps_.size() > without_gaps) {
    if (wanted && gaps_.size() + kept_.size() <= kSmallPacket) {
      kept_.insert(kept_.begin() + kPacketHeaderSize, gaps_.begin() + kPacketHeaderSize, gaps_.end());
    } else {
      // Built with statistics, Fast DDS writes into the end of each packet, where it expects its own submessage.
      if (parts_.back().is_vendor_specific()) parts_.back().append_to(gaps_);
      sent = send(gaps_.data(), gaps_.size(), selected_);
    }
  }
  return (!wanted || send(kept_.data(), kept_.size(), selected_)) && sent;
}
