// What the files of the bridge share.
#pragma once

#include <rcl/error_handling.h>
#include <rcl/rcl.h>
#include <rosidl_typesupport_introspection_c/message_introspection.h>
#include <stdbool.h>

#include "bridge.h"

typedef rosidl_typesupport_introspection_c__MessageMembers message_layout;

typedef struct {
  const rosidl_message_type_support_t* support;
  const message_layout* layout;
} message_type;

struct rp_context {
  rcl_context_t context;
  rcl_guard_condition_t wake;
  rcl_wait_set_t wait_set;
  rmw_serialized_message_t taken;
};

struct rp_entity {
  rp_kind kind;
  rcl_node_t* node;
  union {
    rcl_publisher_t publisher;
    rcl_subscription_t subscription;
    rcl_service_t server;
    rcl_client_t client;
  };
  message_type request;
  message_type response;
  size_t wait_index;
};

// Sets the calling thread's last error.
void fail(const char* reason);

// Whether a call of rcl or rmw succeeded. If not, its reason becomes the last error.
bool succeeded(rcl_ret_t result);

// Finds the type support of a "message" or a "service" in the installed libraries.
const void* find_support(const char* kind, const char* type);

// Finds the message type whose name is `type` followed by `suffix`.
bool find_message_type(const char* type, const char* suffix, message_type* result);

// Services have no calls for serialized data, so their messages pass through the C structure of the type.
void* create_message(const message_type* type);
void destroy_message(const message_type* type, void* message);
