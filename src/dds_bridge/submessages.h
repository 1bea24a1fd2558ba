// The little of the RTPS packet layout that the transport needs. It reads numbers in the machine's byte order, and
// trusts the sizes of this process's own packets. Of a peer's, ask names_destination or is_acknowledgement first.
#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "compat.h"

using Bytes = std::vector<uint8_t>;

constexpr size_t kPacketHeaderSize = 20;

class Submessage {
 public:
  enum Kind : uint8_t {
    kAckNack = 0x06,
    kHeartbeat = 0x07,
    kGap = 0x08,
    kDestination = 0x0e,
    kData = 0x15,
    kFragment = 0x16
  };

  Submessage(const uint8_t* data, size_t size) : data_(data), size_(size) {}

  // Replaces `parts` with the submessages of a packet.
  static void split(const uint8_t* packet, size_t size, std::vector<Submessage>& parts) {
    parts.clear();
    for (size_t start = kPacketHeaderSize; start + 4 <= size; start += parts.back().size_) {
      const size_t length = Submessage(packet + start, 4).read<uint16_t>(2);
      parts.emplace_back(packet + start, length == 0 ? size - start : std::min(4 + length, size - start));
    }
  }

  // The participant that a packet is from.
  static rtps::GuidPrefix_t sender(const uint8_t* packet) {
    return Submessage(packet, kPacketHeaderSize).identifier<rtps::GuidPrefix_t>(8);
  }

  bool is(Kind kind) const { return data_[0] == kind; }
  bool is_sample() const { return is(kData) || is(kFragment); }
  bool is_from_writer() const { return is_sample() || is(kHeartbeat) || is(kGap); }

  bool names_destination() const { return is(kDestination) && size_ >= 16; }

  // Whether a reader tells its writer what it has.
  bool is_acknowledgement() const { return is(kAckNack) && size_ >= 24 && (data_[1] & 1) == kLittleEndian; }

  // Whether a reader of endpoint discovery tells its writer what it has.
  bool acknowledges_discovery() const {
    return is_acknowledgement() &&
           (reader() == rtps::c_EntityId_SEDPPubReader || reader() == rtps::c_EntityId_SEDPSubReader);
  }

  // Whether a reader of endpoint discovery greets its writer, or asks for its samples from the very first.
  bool starts_discovery() const {
    return acknowledges_discovery() && (sequence() == 0 || (sequence() == 1 && read<uint32_t>(20) > 0));
  }

  bool is_vendor_specific() const { return data_[0] >= 0x80; }

  rtps::GuidPrefix_t destination() const { return identifier<rtps::GuidPrefix_t>(4); }
  rtps::EntityId_t reader() const { return identifier<rtps::EntityId_t>(reader_offset()); }
  rtps::EntityId_t writer() const { return identifier<rtps::EntityId_t>(reader_offset() + 4); }

  // Of a sample, or the first that a heartbeat covers or an acknowledgement lacks.
  int64_t sequence() const { return sequence_at(reader_offset() + 8); }
  int64_t last_sequence() const { return sequence_at(reader_offset() + 16); }

  void append_to(Bytes& packet) const { packet.insert(packet.end(), data_, data_ + size_); }

  // Appends a copy that only one reader will take.
  void append_to(Bytes& packet, const rtps::EntityId_t& reader) const {
    append_to(packet);
    std::memcpy(&packet[packet.size() - size_ + reader_offset()], reader.value, sizeof reader.value);
  }

  static void append_destination(Bytes& packet, const rtps::GuidPrefix_t& participant) {
    append_header(packet, kDestination, 12);
    append(packet, participant.value);
  }

  // Tells a reader that the samples from `first` up to, but not including, `end` are not for it.
  static void append_gap(Bytes& packet, const rtps::EntityId_t& reader, const rtps::EntityId_t& writer, int64_t first,
                         int64_t end) {
    append_header(packet, kGap, 28);
    append(packet, reader.value);
    append(packet, writer.value);
    for (const int64_t sequence : {first, end}) {
      append(packet, static_cast<int32_t>(sequence >> 32));
      append(packet, static_cast<uint32_t>(sequence));
    }
    append(packet, uint32_t{0});
  }

 private:
  static constexpr uint8_t kLittleEndian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? 1 : 0;

  size_t reader_offset() const { return is_sample() ? 8 : 4; }

  int64_t sequence_at(size_t offset) const {
    return (static_cast<int64_t>(read<int32_t>(offset)) << 32) | read<uint32_t>(offset + 4);
  }

  template <typename Number>
  Number read(size_t offset) const {
    Number result;
    std::memcpy(&result, data_ + offset, sizeof result);
    return result;
  }

  template <typename Identifier>
  Identifier identifier(size_t offset) const {
    Identifier result;
    std::memcpy(result.value, data_ + offset, sizeof result.value);
    return result;
  }

  template <typename Value>
  static void append(Bytes& packet, const Value& value) {
    const auto* bytes = reinterpret_cast<const uint8_t*>(&value);
    packet.insert(packet.end(), bytes, bytes + sizeof value);
  }

  static void append_header(Bytes& packet, Kind kind, uint16_t length) {
    packet.push_back(kind);
    packet.push_back(kLittleEndian);
    append(packet, length);
  }

  const uint8_t* data_;
  size_t size_;
};
