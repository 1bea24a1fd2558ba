// A topic type whose samples are serialized already.
#pragma once

#include <cstring>
#include <vector>

#include "compat.h"

struct RawSample {
  const uint8_t* data = nullptr;  // What to write.
  uint32_t size = 0;
  std::vector<uint8_t> received;  // What was read.
};

class RawType final : public fast::TopicDataType {
 public:
#if RP_FAST_DDS_3
  explicit RawType(const char* name) {
    set_name(name);
    max_serialized_type_size = kNominalSize;
    is_compute_key_provided = false;
  }
  bool serialize(const void* const sample, rtps::SerializedPayload_t& payload, fast::DataRepresentationId_t) override {
    return store(sample, payload);
  }
  bool deserialize(rtps::SerializedPayload_t& payload, void* sample) override { return load(payload, sample); }
  uint32_t calculate_serialized_size(const void* const sample, fast::DataRepresentationId_t) override {
    return static_cast<const RawSample*>(sample)->size;
  }
  void* create_data() override { return new RawSample; }
  void delete_data(void* sample) override { delete static_cast<RawSample*>(sample); }
  bool compute_key(rtps::SerializedPayload_t&, rtps::InstanceHandle_t&, bool) override { return false; }
  bool compute_key(const void* const, rtps::InstanceHandle_t&, bool) override { return false; }
#else
  explicit RawType(const char* name) {
    setName(name);
    m_typeSize = kNominalSize;
    m_isGetKeyDefined = false;
    auto_fill_type_object(false);
    auto_fill_type_information(false);
  }
  bool serialize(void* sample, rtps::SerializedPayload_t* payload) override { return store(sample, *payload); }
  bool deserialize(rtps::SerializedPayload_t* payload, void* sample) override { return load(*payload, sample); }
  std::function<uint32_t()> getSerializedSizeProvider(void* sample) override {
    return [sample] { return static_cast<const RawSample*>(sample)->size; };
  }
  void* createData() override { return new RawSample; }
  void deleteData(void* sample) override { delete static_cast<RawSample*>(sample); }
  bool getKey(void*, rtps::InstanceHandle_t*, bool) override { return false; }
#endif

 private:
  // Payloads are allocated at their own size. This one only sets how often heartbeats ride along with data.
  static constexpr uint32_t kNominalSize = 1024;

  static bool store(const void* sample, rtps::SerializedPayload_t& payload) {
    const auto& raw = *static_cast<const RawSample*>(sample);
    if (raw.size > payload.max_size) return false;
    std::memcpy(payload.data, raw.data, raw.size);
    payload.length = raw.size;
    payload.encapsulation = CDR_LE;
    return true;
  }

  static bool load(const rtps::SerializedPayload_t& payload, void* sample) {
    static_cast<RawSample*>(sample)->received.assign(payload.data, payload.data + payload.length);
    return true;
  }
};
