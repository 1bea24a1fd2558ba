// Bytes in and out of rcl behind a C API that is the same for every distribution. It includes no message header: types
// are loaded by name. RobotPlanner.Ros/Rcl/RclBridge.cs mirrors this file, and does all the locking.
#pragma once

#include <stdint.h>

#define RP_API __attribute__((visibility("default")))

typedef struct rp_context rp_context;
typedef struct rp_entity rp_entity;

typedef enum { RP_PUBLISHER, RP_SUBSCRIPTION, RP_SERVER, RP_CLIENT } rp_kind;

typedef enum { RP_DONE, RP_NOT_NOW, RP_FAILED } rp_result;

typedef struct {
  int32_t reliable;
  int32_t transient_local;
  int32_t depth;
  int32_t lifespan_seconds;  // 0 for no limit.
} rp_qos;

// Names one call of a service.
typedef struct {
  uint8_t client[16];
  int64_t sequence;
} rp_call;

typedef struct {
  const char* name;
  const void* layout;  // Of a nested message; otherwise null.
  int32_t type_id;     // As rosidl's introspection numbers them.
  int32_t length;      // That of a fixed array, 0 for a single value, or -1 for a sequence.
} rp_field;

// Changes whenever this file does, so that a stale library is refused.
RP_API int32_t rp_rcl_abi_version(void);

// Why the calling thread's last call failed. The functions that return a pointer return null when they fail.
RP_API const char* rp_rcl_last_error(void);

// The name of the middleware in use, such as rmw_fastrtps_cpp.
RP_API const char* rp_rcl_middleware(void);

// rcl reads the middleware and the security settings from the environment. `secured` says whether it found keys.
RP_API rp_context* rp_rcl_context_create(int32_t domain, const char* enclave, int32_t* secured);
RP_API void rp_rcl_context_destroy(rp_context* context);

RP_API void* rp_rcl_node_create(rp_context* context, const char* name, const char* node_namespace);
RP_API void rp_rcl_node_destroy(void* node);

// `type` is that of a message or a service, such as nav_msgs/srv/GetPlan. The name is not remapped.
RP_API rp_entity* rp_rcl_entity_create(void* node, rp_kind kind, const char* name, const char* type, const rp_qos* qos);
RP_API void rp_rcl_entity_destroy(rp_entity* entity);

// Sends plain CDR. A server's reply takes `call`, and is RP_NOT_NOW if the client cannot hear it. A request sets it.
RP_API rp_result rp_rcl_send(rp_entity* entity, const uint8_t* data, int32_t size, rp_call* call);

// Takes what has arrived as plain CDR, which is valid until the context's next take. RP_NOT_NOW if there is nothing.
RP_API rp_result rp_rcl_take(rp_context* context, rp_entity* entity, const uint8_t** data, int32_t* size,
                             rp_call* call);

// The subscriptions of a publisher, or 1 for a client whose server is available.
RP_API int32_t rp_rcl_count_peers(rp_entity* entity);

// Blocks until rp_rcl_wake is called or an entity has something to take, and sets a flag in `ready` for each.
RP_API rp_result rp_rcl_wait(rp_context* context, rp_entity* const* entities, int32_t count, uint8_t* ready);
RP_API void rp_rcl_wake(rp_context* context);

// The installed fields of a message type. rp_rcl_field_at is RP_NOT_NOW past the last.
RP_API const void* rp_rcl_find_layout(const char* type);
RP_API rp_result rp_rcl_field_at(const void* layout, int32_t index, rp_field* field);
