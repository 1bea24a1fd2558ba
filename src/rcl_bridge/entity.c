// Publishers, subscriptions, servers and clients.
#include <rcl/graph.h>
#include <rmw/rmw.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

_Static_assert(sizeof(rp_call) == sizeof(rmw_request_id_t), "a call must hold the middleware's request id");

static rmw_qos_profile_t to_profile(const rp_qos* qos) {
  rmw_qos_profile_t profile = rmw_qos_profile_default;
  profile.depth = (size_t)qos->depth;
  if (!qos->reliable) profile.reliability = RMW_QOS_POLICY_RELIABILITY_BEST_EFFORT;
  if (qos->transient_local) profile.durability = RMW_QOS_POLICY_DURABILITY_TRANSIENT_LOCAL;
  profile.lifespan.sec = (uint64_t)qos->lifespan_seconds;
  return profile;
}

static rcl_ret_t init(rp_entity* self, const void* support, const char* name, rmw_qos_profile_t qos) {
  switch (self->kind) {
    case RP_PUBLISHER: {
      rcl_publisher_options_t options = rcl_publisher_get_default_options();
      options.qos = qos;
      self->publisher = rcl_get_zero_initialized_publisher();
      return rcl_publisher_init(&self->publisher, self->node, support, name, &options);
    }
    case RP_SUBSCRIPTION: {
      rcl_subscription_options_t options = rcl_subscription_get_default_options();
      options.qos = qos;
      self->subscription = rcl_get_zero_initialized_subscription();
      return rcl_subscription_init(&self->subscription, self->node, support, name, &options);
    }
    case RP_SERVER: {
      rcl_service_options_t options = rcl_service_get_default_options();
      options.qos = qos;
      self->server = rcl_get_zero_initialized_service();
      return rcl_service_init(&self->server, self->node, support, name, &options);
    }
    default: {
      rcl_client_options_t options = rcl_client_get_default_options();
      options.qos = qos;
      self->client = rcl_get_zero_initialized_client();
      return rcl_client_init(&self->client, self->node, support, name, &options);
    }
  }
}

rp_entity* rp_rcl_entity_create(void* node, rp_kind kind, const char* name, const char* type, const rp_qos* qos) {
  rp_entity* self = calloc(1, sizeof *self);
  if (self == NULL) {
    fail("out of memory");
    return NULL;
  }
  self->kind = kind;
  self->node = node;

  // Humble's handle of a service does not point to its halves, so they are found by name too.
  const bool is_service = kind == RP_SERVER || kind == RP_CLIENT;
  const void* support = find_support(is_service ? "service" : "message", type);
  const bool found = support != NULL && (!is_service || (find_message_type(type, "_Request", &self->request) &&
                                                         find_message_type(type, "_Response", &self->response)));
  if (found && succeeded(init(self, support, name, to_profile(qos)))) return self;
  free(self);
  return NULL;
}

void rp_rcl_entity_destroy(rp_entity* self) {
  if (self->kind == RP_PUBLISHER) succeeded(rcl_publisher_fini(&self->publisher, self->node));
  if (self->kind == RP_SUBSCRIPTION) succeeded(rcl_subscription_fini(&self->subscription, self->node));
  if (self->kind == RP_SERVER) succeeded(rcl_service_fini(&self->server, self->node));
  if (self->kind == RP_CLIENT) succeeded(rcl_client_fini(&self->client, self->node));
  free(self);
}

// `not_now` is the result that is no fault.
static rp_result to_result(rcl_ret_t result, rcl_ret_t not_now) {
  if (result != not_now) return succeeded(result) ? RP_DONE : RP_FAILED;
  rcl_reset_error();
  return RP_NOT_NOW;
}

rp_result rp_rcl_send(rp_entity* self, const uint8_t* data, int32_t size, rp_call* call) {
  const rmw_serialized_message_t bytes = {(uint8_t*)data, (size_t)size, (size_t)size, rcl_get_default_allocator()};
  if (self->kind == RP_PUBLISHER) {
    return succeeded(rcl_publish_serialized_message(&self->publisher, &bytes, NULL)) ? RP_DONE : RP_FAILED;
  }

  const message_type* type = self->kind == RP_SERVER ? &self->response : &self->request;
  void* message = create_message(type);
  if (message == NULL) return RP_FAILED;
  rp_result result = RP_FAILED;
  if (succeeded(rmw_deserialize(&bytes, type->support, message))) {
    if (self->kind == RP_SERVER) {
      rmw_request_id_t id;
      memcpy(&id, call, sizeof id);
      result = to_result(rcl_send_response(&self->server, &id, message), RCL_RET_TIMEOUT);
    } else if (succeeded(rcl_send_request(&self->client, message, &call->sequence))) {
      result = RP_DONE;
    }
  }
  destroy_message(type, message);
  return result;
}

static rp_result take_call(rp_entity* self, rmw_serialized_message_t* bytes, rp_call* call) {
  const message_type* type = self->kind == RP_SERVER ? &self->request : &self->response;
  void* message = create_message(type);
  if (message == NULL) return RP_FAILED;
  rmw_request_id_t id = {0};
  rp_result result = self->kind == RP_SERVER
                         ? to_result(rcl_take_request(&self->server, &id, message), RCL_RET_SERVICE_TAKE_FAILED)
                         : to_result(rcl_take_response(&self->client, &id, message), RCL_RET_CLIENT_TAKE_FAILED);
  if (result == RP_DONE && !succeeded(rmw_serialize(message, type->support, bytes))) result = RP_FAILED;
  memcpy(call, &id, sizeof id);
  destroy_message(type, message);
  return result;
}

rp_result rp_rcl_take(rp_context* context, rp_entity* self, const uint8_t** data, int32_t* size, rp_call* call) {
  rmw_serialized_message_t* bytes = &context->taken;
  rmw_message_info_t info;
  const rp_result result = self->kind == RP_SUBSCRIPTION
                               ? to_result(rcl_take_serialized_message(&self->subscription, bytes, &info, NULL),
                                           RCL_RET_SUBSCRIPTION_TAKE_FAILED)
                               : take_call(self, bytes, call);
  *data = bytes->buffer;
  *size = (int32_t)bytes->buffer_length;
  return result;
}

int32_t rp_rcl_count_peers(rp_entity* self) {
  if (self->kind == RP_PUBLISHER) {
    size_t count = 0;
    return succeeded(rcl_publisher_get_subscription_count(&self->publisher, &count)) ? (int32_t)count : 0;
  }
  bool available = false;
  return succeeded(rcl_service_server_is_available(self->node, &self->client, &available)) && available;
}
