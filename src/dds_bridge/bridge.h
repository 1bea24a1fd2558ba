// Bytes in and out of Fast DDS behind a C API. RobotPlanner.Ros/Dds/Bridge.cs mirrors this file.
#pragma once

#include <cstdint>

#define RP_API extern "C" __attribute__((visibility("default")))

struct rp_participant;
struct rp_endpoint;

struct rp_guid {
  uint8_t bytes[16];
};

// Names a sample. An unknown GUID is all zeros, and an unknown sequence number is negative.
struct rp_identity {
  rp_guid guid;
  int64_t sequence;
};

enum rp_range : int32_t {
  RP_RANGE_SUBNET,     // Multicast discovery on every interface.
  RP_RANGE_LOCALHOST,  // Unicast discovery of this host and of the static peers.
  RP_RANGE_INTERFACE,  // The loopback interface alone, with multicast on it.
  RP_RANGE_OFF,        // No other participant.
  RP_RANGE_ISOLATED,   // Unicast on the loopback interface, whatever the environment says.
};

struct rp_participant_options {
  int32_t domain;
  rp_range range;
  const char* static_peers;  // IPv4 addresses, separated by spaces.
  const char* user_data;
  const char* profiles_file;  // Loaded besides those that Fast DDS 3 finds by itself. May be empty.
};

// The writers of requests and replies can send heartbeats and address their samples.
enum rp_traffic : int32_t { RP_TRAFFIC_MESSAGES, RP_TRAFFIC_REQUESTS, RP_TRAFFIC_REPLIES };

// Both are called on Fast DDS's threads with its locks held, so neither may create or destroy an endpoint.
using rp_on_data = void (*)(void* context, const uint8_t* data, int32_t size, const rp_identity* sample,
                            const rp_identity* related);
using rp_on_match = void (*)(void* context, const rp_guid* remote, int32_t matched);

struct rp_endpoint_options {
  const char* topic;
  const char* type;
  const char* user_data;
  int32_t reliable;
  int32_t transient_local;
  int32_t depth;
  int32_t lifespan_seconds;  // 0 for no limit.
  rp_traffic traffic;
  rp_on_data on_data;  // Null makes the endpoint a writer.
  rp_on_match on_match;
  void* context;
};

// Changes whenever this file does, so that a stale library is refused.
RP_API int32_t rp_abi_version();

// Why the calling thread's last call failed.
RP_API const char* rp_last_error();

// Returns null on failure.
RP_API rp_participant* rp_participant_create(const rp_participant_options* options, rp_guid* guid);

// Its endpoints must have been destroyed.
RP_API void rp_participant_destroy(rp_participant* participant);

// Returns null on failure. The callbacks may run before it returns.
RP_API rp_endpoint* rp_endpoint_create(rp_participant* participant, const rp_endpoint_options* options, rp_guid* guid);

// No callback runs after it returns.
RP_API void rp_endpoint_destroy(rp_endpoint* endpoint);

// Sends a payload, encapsulation header included. Returns its sequence number, or -1. A reply has an
// addressee: the reader, or with an entity id of zeros the participant, that it is for. Either pointer may be null.
RP_API int64_t rp_write(rp_endpoint* writer, const uint8_t* data, int32_t size, const rp_identity* related,
                        const rp_guid* addressee);

// Sends heartbeats to every matched reader now: a few, since one may be lost.
RP_API void rp_heartbeat(rp_endpoint* writer);

// Whether a reader, or with an entity id of zeros each matched reader of a participant, has acknowledged the writer.
RP_API int32_t rp_is_known_to(rp_endpoint* writer, const rp_guid* remote);
