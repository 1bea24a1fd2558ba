#include <malloc.h>

#include <atomic>
#include <chrono>
#include <fastdds/dds/publisher/DataWriter.hpp>
#include <fastdds/dds/publisher/DataWriterListener.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/DataReader.hpp>
#include <fastdds/dds/subscriber/DataReaderListener.hpp>
#include <fastdds/dds/subscriber/SampleInfo.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>
#include <fastdds/dds/topic/Topic.hpp>
#include <optional>

#include "participant.h"
#include "raw_type.h"
#include "reply_history.h"

namespace {

constexpr int kHeartbeatsAtOnce = 3;

// News of a writer's end can overtake its last sample, which the reader then drops. So a writer stays for up to this
// long after a write, until that is acknowledged.
constexpr std::chrono::milliseconds kLinger{250};

// A dead reader makes its writer keep all that it wrote since, and glibc holds on to that memory once it is freed.
constexpr uint64_t kBytesWorthReturning = 16 << 20;

void return_freed_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

rp_identity to_bridge(const rtps::SampleIdentity& identity) {
  return {::to_bridge(identity.writer_guid()), static_cast<int64_t>(identity.sequence_number().to64long())};
}

rtps::GUID_t from_bridge(const rp_guid& guid) {
  rtps::GUID_t result;
  std::memcpy(result.guidPrefix.value, guid.bytes, 12);
  std::memcpy(result.entityId.value, guid.bytes + 12, 4);
  return result;
}

rtps::SampleIdentity from_bridge(const rp_identity& identity) {
  rtps::SampleIdentity result;
  result.writer_guid(from_bridge(identity.guid));
  if (identity.sequence >= 0) {
    result.sequence_number() = {static_cast<int32_t>(identity.sequence >> 32),
                                static_cast<uint32_t>(identity.sequence)};
  }
  return result;
}

template <typename Qos>
Qos common_qos(const rp_endpoint_options& options) {
  Qos qos;
  qos.reliability().kind = options.reliable ? fast::RELIABLE_RELIABILITY_QOS : fast::BEST_EFFORT_RELIABILITY_QOS;
  qos.durability().kind =
      options.transient_local ? fast::TRANSIENT_LOCAL_DURABILITY_QOS : fast::VOLATILE_DURABILITY_QOS;
  qos.history().kind = fast::KEEP_LAST_HISTORY_QOS;
  qos.history().depth = options.depth;
  qos.resource_limits().max_instances = 1;
  qos.resource_limits().max_samples = options.depth;
  qos.resource_limits().max_samples_per_instance = options.depth;
  qos.resource_limits().allocated_samples = 1;
  qos.data_sharing().off();
  qos.user_data().data_vec({options.user_data, options.user_data + std::strlen(options.user_data)});
  return qos;
}

fast::DataWriterQos writer_qos(const rp_endpoint_options& options) {
  auto qos = common_qos<fast::DataWriterQos>(options);
  // A pool would keep every buffer at the largest size it ever had.
  qos.endpoint().history_memory_policy = rtps::DYNAMIC_RESERVE_MEMORY_MODE;
  qos.publish_mode().kind = fast::SYNCHRONOUS_PUBLISH_MODE;
  // A write only ever waits for the writer's lock, and must not fail because the machine is busy.
  qos.reliability().max_blocking_time = milliseconds(10000);
  // With the default of 3 s between heartbeats, a lost or latched sample comes seconds late. And with no time in which
  // requests to resend are ignored, each write wakes the timer thread before it sends.
  auto& times = qos.reliable_writer_qos().times;
#if RP_FAST_DDS_3
  times.heartbeat_period = milliseconds(100);
  times.nack_supression_duration = milliseconds(10);
#else
  times.heartbeatPeriod = milliseconds(100);
  times.nackSupressionDuration = milliseconds(10);
#endif
  if (options.lifespan_seconds > 0) qos.lifespan().duration = milliseconds(options.lifespan_seconds * 1000);
  if (options.traffic != RP_TRAFFIC_MESSAGES) qos.liveliness().kind = fast::MANUAL_BY_TOPIC_LIVELINESS_QOS;
  return qos;
}

fast::DataReaderQos reader_qos(const rp_endpoint_options& options) {
  auto qos = common_qos<fast::DataReaderQos>(options);
  // Where all of a sample's fragments come at once, as from Cyclone, Fast DDS still writes to its record after our
  // listener has taken it. So records must go back to a pool, and not be freed.
  qos.endpoint().history_memory_policy = rtps::DYNAMIC_REUSABLE_MEMORY_MODE;
  return qos;
}

}  // namespace

struct rp_endpoint final : fast::DataReaderListener, fast::DataWriterListener {
  using Clock = std::chrono::steady_clock;

  rp_endpoint(rp_participant& owner, const rp_endpoint_options& options)
      : owner(owner), on_data(options.on_data), on_match(options.on_match), context(options.context) {}

  ~rp_endpoint() override {
    if (reader != nullptr) owner.subscriber->delete_datareader(reader);
    if (writer != nullptr) {
      const auto left = std::chrono::duration_cast<std::chrono::milliseconds>(last_write + kLinger - Clock::now());
      if (left.count() > 0) writer->wait_for_acknowledgments(milliseconds(static_cast<int>(left.count())));
      const auto id = writer->guid().entityId;
      owner.publisher->delete_datawriter(writer);
      owner.router->remove_writer(id);
    }
    if (topic == nullptr) return;
    const std::lock_guard<std::mutex> lock(owner.topics_mutex);
    const auto shared = owner.topics.find(topic->get_name());
    if (--shared->second.endpoints > 0) return;
    owner.participant->delete_topic(topic);
    owner.topics.erase(shared);
  }

  // A participant may create a topic only once, so its endpoints share it.
  void join_topic(const char* name, const char* type) {
    const std::lock_guard<std::mutex> lock(owner.topics_mutex);
    auto& shared = owner.topics[name];
    if (shared.topic == nullptr) {
      if (owner.participant->find_type(type).empty())
        fast::TypeSupport(new RawType(type)).register_type(owner.participant);
      shared.topic = required(owner.participant->create_topic(name, type, fast::TopicQos()), "topic");
    } else if (shared.topic->get_type_name() != type) {
      throw std::runtime_error("this process already uses the name with type " + shared.topic->get_type_name());
    }
    topic = shared.topic;
    ++shared.endpoints;
  }

  void on_data_available(fast::DataReader* source) override {
    thread_local RawSample sample;
    fast::SampleInfo info;
    while (source->take_next_sample(&sample, &info) == kOk) {
      if (!info.valid_data) continue;
      const rp_identity identity = to_bridge(info.sample_identity);
      const rp_identity related = to_bridge(info.related_sample_identity);
      on_data(context, sample.received.data(), static_cast<int32_t>(sample.received.size()), &identity, &related);
    }
    if (sample.received.capacity() > (1U << 20)) sample.received = std::vector<uint8_t>();
  }

  void on_subscription_matched(fast::DataReader*, const fast::SubscriptionMatchedStatus& status) override {
    report_match(status.last_publication_handle, status.current_count_change);
  }

  void on_publication_matched(fast::DataWriter* source, const fast::PublicationMatchedStatus& status) override {
    const rtps::GUID_t remote = rtps::iHandle2GUID(status.last_subscription_handle);
    const bool matched = status.current_count_change >= 0;
    owner.router->match(source->guid().entityId, remote, matched);
    if (!matched) owner.peers->unmatch(remote.guidPrefix);
    if (!matched && bytes_written >= kBytesWorthReturning) {
      bytes_written = 0;
      return_freed_memory();
    }
    report_match(status.last_subscription_handle, status.current_count_change);
  }

  void report_match(const rtps::InstanceHandle_t& handle, int32_t change) const {
    const rp_guid remote = to_bridge(rtps::iHandle2GUID(handle));
    on_match(context, &remote, change >= 0);
  }

  // The caller holds `writing`, here and in write_reply.
  int64_t write(const uint8_t* data, size_t size, const rp_identity* related, const rtps::GUID_t* addressee) {
    RawSample sample{data, static_cast<uint32_t>(size), {}};
    rtps::WriteParams parameters;
    if (related != nullptr) parameters.related_sample_identity(from_bridge(*related));

    // The sample is sent during the write, so it is addressed by the number that it is about to get.
    if (addressee != nullptr) owner.router->address(writer->guid().entityId, last_sequence + 1, *addressee);
    if (!written(writer->write(&sample, parameters))) throw std::runtime_error("Fast DDS refused the sample");
    bytes_written += size;
    last_write = Clock::now();
    return last_sequence = to_bridge(parameters.sample_identity()).sequence;
  }

  int64_t write_reply(const uint8_t* data, size_t size, const rp_identity& related, const rtps::GUID_t& addressee) {
    const auto id = writer->guid().entityId;
    if (history->is_half_full(size)) history->forget_before(owner.router->first_unacknowledged(id, nullptr));
    if (history->is_full(size)) {
      size_t removed = 0;
      writer->clear_history(&removed);
      for (const auto& old : history->take_all()) {
        if (old.copy.empty() || old.sequence < owner.router->first_unacknowledged(id, &old.addressee)) continue;
        const int64_t sequence = write(old.copy.data(), old.size, &old.related, &old.addressee);
        history->add({sequence, old.size, old.related, old.addressee, {}});
      }
    }
    const int64_t sequence = write(data, size, &related, &addressee);
    history->add(
        {sequence, size, related, addressee, history->is_half_full(size) ? Bytes(data, data + size) : Bytes()});
    return sequence;
  }

  rp_participant& owner;
  const rp_on_data on_data;
  const rp_on_match on_match;
  void* const context;
  fast::Topic* topic = nullptr;
  fast::DataReader* reader = nullptr;
  fast::DataWriter* writer = nullptr;
  std::mutex writing;
  int64_t last_sequence = 0;
  Clock::time_point last_write;
  std::optional<ReplyHistory> history;
  std::atomic<uint64_t> bytes_written{0};  // Since memory was last returned.
};

rp_endpoint* rp_endpoint_create(rp_participant* participant, const rp_endpoint_options* options, rp_guid* guid) {
  return guarded<rp_endpoint*>(nullptr, [&] {
    auto endpoint = std::make_unique<rp_endpoint>(*participant, *options);
    endpoint->join_topic(options->topic, options->type);
    if (options->on_data == nullptr) {
      const auto events = fast::StatusMask::publication_matched();
      auto* writer =
          participant->publisher->create_datawriter(endpoint->topic, writer_qos(*options), endpoint.get(), events);
      endpoint->writer = required(writer, "writer");
      if (options->traffic != RP_TRAFFIC_MESSAGES)
        participant->router->add_writer(writer->guid().entityId, options->depth);
      if (options->traffic == RP_TRAFFIC_REPLIES) endpoint->history.emplace(options->depth);
      *guid = to_bridge(writer->guid());
    } else {
      const auto events = fast::StatusMask::subscription_matched() << fast::StatusMask::data_available();
      const auto qos = reader_qos(*options);
      auto* reader = participant->subscriber->create_datareader(endpoint->topic, qos, endpoint.get(), events);
      endpoint->reader = required(reader, "reader");
      *guid = to_bridge(reader->guid());
    }
    return endpoint.release();
  });
}

void rp_endpoint_destroy(rp_endpoint* endpoint) { delete endpoint; }

int64_t rp_write(rp_endpoint* endpoint, const uint8_t* data, int32_t size, const rp_identity* related,
                 const rp_guid* addressee) {
  return guarded<int64_t>(-1, [&] {
    const std::lock_guard<std::mutex> lock(endpoint->writing);
    if (addressee == nullptr) return endpoint->write(data, size, related, nullptr);
    const rtps::GUID_t reader = from_bridge(*addressee);
    return endpoint->history && related != nullptr ? endpoint->write_reply(data, size, *related, reader)
                                                   : endpoint->write(data, size, related, &reader);
  });
}

void rp_heartbeat(rp_endpoint* endpoint) {
  for (int count = 0; count < kHeartbeatsAtOnce; ++count) endpoint->writer->assert_liveliness();
}

int32_t rp_is_known_to(rp_endpoint* endpoint, const rp_guid* remote) {
  return endpoint->owner.router->is_known_to(endpoint->writer->guid().entityId, from_bridge(*remote));
}
