// Sends each reply to its own client only.
//
// DDS sends a service's replies to all its clients, and a ROS client keeps the last ten, whoever they are for. When
// many clients call at once, the others' replies push a client's own out before it is read. So on the way to the
// transport, another client's reply is taken out of each packet, and a GAP tells the reader not to wait for it. Sending
// a packet unchanged is always correct, and is what happens in any doubt.
//
// Cyclone applies a GAP to all the readers in its process, whichever participant it was addressed to. So the readers
// of one Cyclone process are never told to skip each other's replies.
#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <vector>

#include "compat.h"
#include "submessages.h"

// One for each participant. Thread safe.
class ReplyRouter {
 public:
  using Addresses = std::vector<rtps::Locator_t>;
  using Send = std::function<bool(const uint8_t* packet, size_t size, const Addresses& to)>;

  // Starts routing a writer's samples, of which it may send the last `depth` again.
  void add_writer(const rtps::EntityId_t& writer, int32_t depth);
  void remove_writer(const rtps::EntityId_t& writer);

  // These two are told of the readers of all writers, routed or not.
  void locate(const rtps::LocatorSelectorEntry& reader);
  void match(const rtps::EntityId_t& writer, const rtps::GUID_t& reader, bool matched);

  // Whether any reader of a participant is matched.
  bool knows(const rtps::GuidPrefix_t& participant);

  // Names the reader, or with no entity id the participant, that a sample is for. Call it before the sample is written.
  void address(const rtps::EntityId_t& writer, int64_t sequence, const rtps::GUID_t& addressee);

  // Notes that a reader has everything of a writer's before `sequence`.
  void acknowledge(const rtps::EntityId_t& writer, const rtps::GUID_t& reader, int64_t sequence);

  // Whether the reader, or with no entity id each matched reader of the participant, has acknowledged the writer.
  bool is_known_to(const rtps::EntityId_t& writer, const rtps::GUID_t& addressee);

  // The first sample that one of an addressee's readers, or with null any reader, has yet to acknowledge.
  int64_t first_unacknowledged(const rtps::EntityId_t& writer, const rtps::GUID_t* addressee);

  // Sends a packet, cut to fit each reader if it is from a routed writer.
  bool route(const uint8_t* packet, size_t size, const Addresses& to, const Send& send);

 private:
  struct Reply {
    int64_t sequence = 0;
    rtps::GUID_t addressee;
  };

  struct Reader {
    int64_t told = 0;    // The last sample that a heartbeat has told it of.
    int64_t lacked = 0;  // The first sample that it has not acknowledged.
    bool has_acknowledged = false;
  };

  struct Writer {
    // Whether the reader, or with no entity id any reader of the participant, is matched.
    bool has(const rtps::GUID_t& addressee) const;

    // Whether a sample is known to be for another reader.
    bool is_foreign(int64_t sequence, const rtps::GUID_t& reader) const;

    // The start, not below `lowest`, of the run of foreign samples that ends before `end`.
    int64_t run_start(int64_t lowest, int64_t end, const rtps::GUID_t& reader) const;

    size_t depth = 0;            // 0 if the writer is not routed.
    std::vector<Reply> replies;  // A ring, indexed by sequence number.
    int64_t last_addressed = 0;
    std::map<rtps::GUID_t, Reader> readers;  // Those that are matched.
  };

  bool is_meant_for(const rtps::GUID_t& reader) const;
  bool send_to(const uint8_t* packet, const rtps::EntityId_t& id, Writer& writer, const rtps::GUID_t& reader,
               const Send& send);

  std::mutex mutex_;
  std::map<rtps::EntityId_t, Writer, EntityOrder> writers_;
  std::map<rtps::GUID_t, Addresses> addresses_;

  // Scratch space for the packet in hand.
  std::vector<Submessage> parts_;
  Addresses selected_;
  Addresses unexplained_;
  Bytes gaps_;
  Bytes kept_;
};
