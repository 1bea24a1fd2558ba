// What participant.cpp and endpoint.cpp share.
#pragma once

#include <cstring>
#include <exception>
#include <map>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <string>

#include "bridge.h"
#include "compat.h"
#include "forgetful_peers.h"
#include "reply_router.h"

struct rp_participant {
  struct SharedTopic {
    fast::Topic* topic = nullptr;
    int endpoints = 0;
  };

  ~rp_participant();

  fast::DomainParticipant* participant = nullptr;
  fast::Publisher* publisher = nullptr;
  fast::Subscriber* subscriber = nullptr;
  std::shared_ptr<ReplyRouter> router = std::make_shared<ReplyRouter>();
  std::shared_ptr<ForgetfulPeers> peers = std::make_shared<ForgetfulPeers>(router);
  std::mutex topics_mutex;
  std::map<std::string, SharedTopic> topics;
};

inline thread_local std::string last_error;

// Runs `action`. No exception may cross the C API, so one becomes `failure` and the last error.
template <typename Result, typename Action>
Result guarded(Result failure, Action action) {
  try {
    return action();
  } catch (const std::exception& error) {
    last_error = error.what();
  } catch (...) {
    last_error = "unknown error in Fast DDS";
  }
  return failure;
}

template <typename Entity>
Entity* required(Entity* entity, const char* what) {
  if (entity == nullptr) throw std::runtime_error(std::string("Fast DDS could not create the ") + what);
  return entity;
}

inline rp_guid to_bridge(const rtps::GUID_t& guid) {
  rp_guid result;
  std::memcpy(result.bytes, guid.guidPrefix.value, 12);
  std::memcpy(result.bytes + 12, guid.entityId.value, 4);
  return result;
}
